using FreightMarket.Model.Truckload;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Truckload;

/// <summary>
/// One truck's day, replayed from its departure: it does everything as early as the windows and bans allow.
/// </summary>
internal sealed class TripReplay
{
    private readonly TruckloadIndex _index;
    private readonly ILookup<string, Ban>? _bans;
    private readonly string? _class;
    private readonly List<(UnservedLaneCause Rule, string How)> _broken = [];
    private readonly List<TripLeg> _legs = [];

    /// <summary>Bans are listed by place; null ignores them.</summary>
    public TripReplay(
        TruckloadIndex index,
        ILookup<string, Ban>? bans,
        Fleet fleet,
        IReadOnlyList<Lane> lanes,
        double departure
    )
    {
        _index = index;
        _bans = bans;
        _class = fleet.Class;
        Return = departure;
        var section = index.Section;
        Costs = TruckloadCosts.None with { Rental = fleet.CostPerUse };
        var keptOut = index.Geography.For(fleet.Profile).Treatment.IsShutOut ? " that keeps out of the cordon" : "";
        var pay = section.DriverPayPerLoad;
        foreach (var (from, to, lane) in TruckloadIndex.Drives(fleet, lanes))
        {
            var drive = index.Between(fleet, from, to);
            Require(
                drive.Minutes < Drive.Unreachable,
                UnservedLaneCause.NoRoad,
                $"there is no way from {from} to {to}{keptOut}"
            );
            var driveCosts = TruckloadCosts.None with
            {
                Distance = fleet.CostPerKm * drive.Km,
                Weight = drive.Km * (lane?.Tonnes * lane?.CostPerTonneKm ?? 0),
                Driver = lane is null ? 0 : pay,
                Charges = drive.Charge,
            };
            Costs = Costs.Plus(driveCosts);
            if (lane is null)
            {
                EmptyKm += drive.Km;
                DriveEmpty(from, to, drive.Minutes);
            }
            else
            {
                LoadedKm += drive.Km;
                pay *= section.DriverPayFactor;
                Carry(lane, drive.Minutes);
            }
        }

        // Without distances, a limit of 0 still means that the first load is at the base.
        var start = index.Between(fleet, fleet.Place!, lanes[0].Origin);
        var startsNear = Within(index.Geography.HasKm ? start.Km : start.Minutes, section.MaxEmptyStartKm);
        Require(
            startsNear,
            UnservedLaneCause.MaxEmptyStartKm,
            $"its first load is at {lanes[0].Origin}, too far from its base"
        );
        Require(
            Within(EmptyKm + LoadedKm, section.MaxTripKm),
            UnservedLaneCause.MaxTripKm,
            $"it drives {EmptyKm + LoadedKm:0.##} km"
        );
        Require(
            Within(Return, section.DayEnd),
            UnservedLaneCause.DayEnd,
            $"it is back at {ClockTime.Format(Return)}, after the day has ended"
        );
    }

    public double Return { get; private set; }

    public double EmptyKm { get; }

    public double LoadedKm { get; }

    public TruckloadCosts Costs { get; }

    public IReadOnlyList<TripLeg> Legs => _legs;

    public IReadOnlyList<(UnservedLaneCause Rule, string How)> Broken => _broken;

    public static bool Within(double value, double? limit) =>
        limit is not { } most || value <= most + Limits.Slack + (1e-14 * Math.Abs(most));

    private void DriveEmpty(string from, string to, double minutes)
    {
        if (from != to)
        {
            var leaves = AfterBans(from, to, Return, minutes);
            Return = leaves + minutes;
            _legs.Add(new TripLeg(from, to, null, leaves, Return));
        }
    }

    private void Carry(Lane lane, double minutes)
    {
        var loading = Math.Max(Return, lane.PickupFrom ?? Return);
        var leaves = AfterBans(lane.Origin, lane.Destination, loading + _index.Section.LoadMinutes, minutes);
        var unloading = Math.Max(leaves + minutes, lane.DeliverFrom ?? leaves);
        Require(
            Within(loading, lane.PickupTo),
            UnservedLaneCause.PickupWindow,
            $"it starts loading {lane.Id} at {ClockTime.Format(loading)}, too late"
        );
        Require(
            Within(unloading, lane.DeliverTo),
            UnservedLaneCause.DeliveryWindow,
            $"it starts unloading {lane.Id} at {ClockTime.Format(unloading)}, too late"
        );
        _legs.Add(
            new TripLeg(lane.Origin, lane.Destination, lane.Id, leaves, leaves + minutes)
            {
                Loading = loading,
                Unloading = unloading,
            }
        );
        Return = unloading + _index.Section.UnloadMinutes;
    }

    private double AfterBans(string from, string to, double ready, double minutes)
    {
        var bans =
            _bans is null || minutes == 0
                ? []
                : _bans[from].Concat(_bans[to]).Where(ban => ban.From < ban.To && ban.Binds(_class));
        while (bans.FirstOrDefault(ban => ready < ban.To && !Within(ready + minutes, ban.From)) is { } met)
        {
            ready = met.To;
        }

        return ready;
    }

    private void Require(bool holds, UnservedLaneCause rule, string how)
    {
        if (!holds)
        {
            _broken.Add((rule, how));
        }
    }
}
