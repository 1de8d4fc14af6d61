using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.UnitTests.Intermodal;

/// <summary>
/// The optimum of a tiny scenario, by trying every load on every way with every vehicle. It shares no code with the
/// solvers. There must be one carrier, which may drive every leg, with one fleet of each type.
/// </summary>
internal sealed class IntermodalBruteForce(Scenario scenario)
{
    private readonly IntermodalSection _section = scenario.Intermodal;
    private readonly LegTimetable _timetable = new(scenario, Geography.Of(scenario));
    private readonly Dictionary<string, Fleet> _fleets = scenario.Fleets.ToDictionary(fleet => fleet.Type);
    private readonly List<CountedUse> _uses = [];
    private LoadChoice[][] _choices;
    private double _best = double.PositiveInfinity;

    public double Optimum()
    {
        _choices = [.. _section.Orders.Select(order => ChoicesOf(order).OrderBy(choice => choice.Cost).ToArray())];
        Search(0, 0, _section.Orders[0].Pallets, 0);
        return _best;
    }

    private void Search(int order, int firstChoice, double left, double cost)
    {
        if (cost >= _best)
        {
            return;
        }

        for (var index = firstChoice; left > 0 && index < _choices[order].Length; index++)
        {
            var choice = _choices[order][index];
            _uses.AddRange(choice.Uses);
            if (Array.TrueForAll(choice.Uses, Fits))
            {
                Search(order, index, left - choice.Pallets, cost + choice.Cost);
            }

            _uses.RemoveRange(_uses.Count - choice.Uses.Length, choice.Uses.Length);
        }

        cost += Math.Max(0, left) * _section.UnservedPenalty;
        if (order + 1 < _choices.Length)
        {
            Search(order + 1, 0, _section.Orders[order + 1].Pallets, cost);
        }
        else
        {
            _best = Math.Min(_best, cost);
        }
    }

    private bool Fits(CountedUse added)
    {
        var same = _uses.FindAll(use => use.Resource == added.Resource);
        return same.TrueForAll(one => same.Count(use => use.Start <= one.Start && one.Start < use.End) <= one.Capacity);
    }

    private IEnumerable<LoadChoice> ChoicesOf(Order order)
    {
        foreach (var train in _section.Trains.Append(null))
        {
            LegKind[] kinds = train is null ? [LegKind.Direct] : [LegKind.First, LegKind.Second];
            var legs = Array.ConvertAll(kinds, kind => _timetable.Of(order, train, kind));
            if (legs[0].Start < order.Ready || legs[^1].End > order.Deadline)
            {
                continue;
            }

            foreach (var (boxes20, boxes40) in new[] { (1, 0), (2, 0), (0, 1) })
            {
                LoadChoice[] choices = [Slots(train, boxes20, boxes40)];
                foreach (var leg in legs)
                {
                    choices = [.. choices.SelectMany(_ => Convoys(boxes20, boxes40), (one, by) => With(one, by, leg))];
                }

                foreach (var choice in choices)
                {
                    yield return choice;
                }
            }
        }
    }

    private LoadChoice Slots(Train? train, int boxes20, int boxes40)
    {
        var pallets = _section.PalletsIn(boxes20, boxes40);
        if (train is null)
        {
            return new LoadChoice(pallets, 0, []);
        }

        var slot = new CountedUse($"{train.Id}/{boxes40}", boxes40 > 0 ? train.Slots40 : train.Slots20, 0, 1);
        var cost = (boxes20 * train.Cost20) + (boxes40 * train.Cost40);
        return new LoadChoice(pallets, cost, [.. Enumerable.Repeat(slot, boxes20 + boxes40)]);
    }

    /// <summary>The pieces of one vehicle, or of two, that carry just these boxes.</summary>
    private static IEnumerable<string[]> Convoys(int boxes20, int boxes40)
    {
        var all = VehicleConfiguration.All;
        var alone = all.Where(one => (one.Boxes20, one.Boxes40) == (boxes20, boxes40));
        var singles = all.Where(one => boxes20 == 2 && one.Boxes20 == 1).Select(one => one.Pieces).ToList();
        var pairs = singles.SelectMany((_, index) => singles.Skip(index), (one, other) => one.Concat(other).ToArray());
        return alone.Select(one => one.Pieces.ToArray()).Concat(pairs);
    }

    private LoadChoice With(LoadChoice choice, string[] pieces, TimedLeg leg) =>
        new(
            choice.Pallets,
            choice.Cost
                + pieces.Sum(type => _fleets[type].CostPerUse + (_fleets[type].CostPerKm * leg.Drives.Plain.Km)),
            [.. choice.Uses, .. pieces.Select(type => new CountedUse(type, _fleets[type].Count, leg.Start, leg.End))]
        );

    private sealed record CountedUse(string Resource, int Capacity, double Start, double End);

    private sealed record LoadChoice(double Pallets, double Cost, CountedUse[] Uses);
}
