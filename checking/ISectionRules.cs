namespace FreightMarket.Checking;

/// <summary>The rules of `check` for one section. They are applied only to scenarios that have the section.</summary>
internal interface ISectionRules
{
    ISectionInfo Section { get; }

    /// <summary>Recomputes its part of a result, which may be missing or forged, from the rules alone.</summary>
    void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict);

    /// <summary>
    /// Checks what is derived from all sections' journeys. It is called only once every <see cref="Check"/> has passed.
    /// </summary>
    void CheckDerived(Scenario scenario, Geography geography, RunResult result, Verdict verdict) { }
}
