using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>One way to carry an order in time: on a train between two legs, or on one leg by road.</summary>
internal sealed class Way(Train? train, ScheduledLeg[] legs, CellRange slots20, CellRange slots40)
{
    public Train? Train => train;

    public ScheduledLeg[] Legs => legs;

    /// <summary>For each load, the least that it can cost here.</summary>
    public double[] LeastCost { get; } = new double[3];

    /// <summary>The same with the prices of its slots and equipment.</summary>
    public double[] LeastPricedCost { get; } = new double[3];

    public static int Boxes(BoxLoad load) => load == BoxLoad.TwoTwenties ? 2 : 1;

    public CellRange Slots(BoxLoad load) => load == BoxLoad.Forty ? slots40 : slots20;

    public double SlotCost(BoxLoad load) =>
        train is null ? 0 : Boxes(load) * (load == BoxLoad.Forty ? train.Cost40 : train.Cost20);

    /// <summary>Sets <see cref="LeastPricedCost"/> from the prices of a slot, and the legs' cheapest rigs.</summary>
    public void Reprice(double slot20, double slot40)
    {
        for (var load = BoxLoad.Forty; load <= BoxLoad.TwoTwenties; load++)
        {
            var cost = SlotCost(load) + (Boxes(load) * (load == BoxLoad.Forty ? slot40 : slot20));
            foreach (var leg in legs)
            {
                cost += leg.PricedCost(load);
            }

            LeastPricedCost[(int)load] = cost;
        }
    }
}
