using FreightMarket.Model.Intermodal;

namespace FreightMarket.Roads.Journeys;

/// <summary>A drive as the tractors and trucks of one profile make it.</summary>
internal sealed record ProfileDrive(VehicleProfile Profile, Drive Drive);

/// <summary>The drive between two places, for every tractor or truck. It is compared by its values.</summary>
/// <param profile="Plain">The drive of the scenario's own vehicle, without a class.</param>
/// <param profile="Others">The drives of the fleets that drive in another way.</param>
/// <param profile="Minutes">
/// What a leg is timed by: the drive of the slowest fleet that can make it. A box's times are fixed before its vehicles
/// are chosen, so they must suit them all.
/// </param>
internal sealed record LegDrives(Drive Plain, ProfileDrive[] Others, double Minutes)
{
    /// <summary>The profiles of the fleets that can drive.</summary>
    public static VehicleProfile[] ProfilesIn(Scenario scenario) =>
        [
            .. scenario
                .Fleets.Where(fleet => fleet.Count > 0 && VehicleConfiguration.IsPowerUnit(fleet))
                .Select(fleet => fleet.Profile)
                .Distinct(),
        ];

    public static LegDrives Between(Geography geography, VehicleProfile[] profiles, string from, string to)
    {
        Drive DriveOf(VehicleProfile profile) =>
            geography.For(profile).Between(geography.Place(from), geography.Place(to));

        var plain = DriveOf(default);
        var others = profiles.Where(profile => geography.For(profile) != geography);
        var drives = new LegDrives(
            plain,
            [.. others.Select(profile => new ProfileDrive(profile, DriveOf(profile)))],
            0
        );
        var possible = profiles
            .Select(profile => drives.Of(profile).Minutes)
            .Where(minutes => minutes < Drive.Unreachable);
        return drives with { Minutes = possible.DefaultIfEmpty(plain.Minutes).Max() };
    }

    public Drive Of(VehicleProfile profile) =>
        Others.Length == 0 ? Plain : Array.Find(Others, other => other.Profile == profile)?.Drive ?? Plain;

    /// <summary>A vehicle has the profile of its tractor or truck.</summary>
    public Drive For(IEnumerable<Fleet> pieces) =>
        Of(pieces.FirstOrDefault(VehicleConfiguration.IsPowerUnit)?.Profile ?? default);

    public bool Equals(LegDrives? other) =>
        other is not null && (Plain, Minutes) == (other.Plain, other.Minutes) && Others.SequenceEqual(other.Others);

    public override int GetHashCode() => Plain.GetHashCode();
}
