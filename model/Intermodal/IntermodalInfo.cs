namespace FreightMarket.Model.Intermodal;

/// <summary>What other sections and the reports need to know of an intermodal plan.</summary>
internal sealed class IntermodalInfo : ISectionInfo
{
    public string Name => "intermodal";

    public bool IsIn(Scenario scenario) => scenario.Intermodal is not null;

    public bool HasTimeLimit(Scenario scenario) => scenario.Intermodal!.TimeLimitSeconds is not null;

    public IEnumerable<IClassedVehicles> Fleets(Scenario scenario) =>
        scenario.Fleets.Where(VehicleConfiguration.IsPowerUnit);

    public IEnumerable<Figure> Figures(RunResult result) =>
        result.Intermodal is not { } plan
            ? []
            :
            [
                new("intermodal.totalCost", plan.TotalCost),
                new("intermodal.railShare", plan.RailShare),
                new("intermodal.palletsByRail", plan.PalletsByRail),
                new("intermodal.palletsByRoad", plan.PalletsByRoad),
                new("intermodal.palletsUnserved", plan.PalletsUnserved ?? plan.Unserved.Sum(order => order.Pallets)),
                new("intermodal.roadKm", plan.RoadKm),
                new("intermodal.roadCost", plan.RoadCost),
                new("intermodal.slotCost", plan.SlotCost),
                new("intermodal.charges", plan.Charges),
                new("intermodal.lowerBound", plan.LowerBound),
                new("intermodal.rounds", plan.Rounds?.Count),
            ];
}
