namespace FreightMarket.Model.Network;

/// <summary>Who may drive on a link: the assigned cars, the sections' trucks, or both.</summary>
internal enum LinkAccess
{
    All,
    CarsOnly,
    TrucksOnly,
}
