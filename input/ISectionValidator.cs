namespace FreightMarket.Input;

/// <summary>
/// Finds the faults of one section that no single field shows: ids, references, missing legs, policies that it cannot
/// honour.
/// </summary>
internal interface ISectionValidator
{
    void Validate();
}
