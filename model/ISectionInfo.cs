namespace FreightMarket.Model;

/// <summary>What the model knows of one subject. Members are called only for scenarios that have the section.</summary>
internal interface ISectionInfo
{
    /// <summary>Its field in the scenario and in the result.</summary>
    string Name { get; }

    bool IsIn(Scenario scenario);

    /// <summary>Its rows that have a location; they are validated for it, and bans and cordons may name them.</summary>
    IEnumerable<Located> Locations(Scenario scenario) => [];

    /// <summary>The rows whose vehicles drive in it.</summary>
    IEnumerable<IClassedVehicles> Fleets(Scenario scenario) => [];

    /// <summary>Its headline numbers, for experiments and comparisons; none if the result lacks the section.</summary>
    IEnumerable<Figure> Figures(RunResult result);

    /// <summary>Whether a limit in seconds was set, which gives up the repeatable result.</summary>
    bool HasTimeLimit(Scenario scenario) => false;
}
