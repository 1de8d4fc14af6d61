using FreightMarket.Model.Intermodal;

namespace FreightMarket.Roads.Journeys;

/// <summary>A drive as the tractors and trucks of one class make it.</summary>
internal sealed record ClassDrive(string Class, Drive Drive);

/// <summary>The drive between two places, for every class of tractor or truck. It is compared by its values.</summary>
/// <param name="Plain">That of a vehicle without a class.</param>
/// <param name="Others">Of the classes that the policy treats in another way.</param>
/// <param name="Minutes">
/// What a leg is timed by: the drive of the slowest fleet that can make it. A box's times are fixed before its vehicles
/// are chosen, so they must suit them all.
/// </param>
internal sealed record LegDrives(Drive Plain, ClassDrive[] Others, double Minutes)
{
    /// <summary>The classes of the fleets that can drive; null stands for those without one.</summary>
    public static string?[] ClassesIn(Scenario scenario) =>
        [
            .. scenario
                .Fleets.Where(fleet => fleet.Count > 0 && VehicleConfiguration.IsPowerUnit(fleet))
                .Select(fleet => fleet.Class)
                .Distinct(),
        ];

    public static LegDrives Between(Geography geography, string?[] classes, string from, string to)
    {
        Drive DriveOf(string? name) => geography.For(name).Between(geography.Place(from), geography.Place(to));

        var plain = DriveOf(null);
        var others = classes.Where(name => geography.For(name) != geography);
        var drives = new LegDrives(plain, [.. others.Select(name => new ClassDrive(name!, DriveOf(name)))], 0);
        var possible = classes.Select(name => drives.Of(name).Minutes).Where(minutes => minutes < Drive.Unreachable);
        return drives with { Minutes = possible.DefaultIfEmpty(plain.Minutes).Max() };
    }

    public Drive Of(string? vehicleClass) =>
        Others.Length == 0 ? Plain : Array.Find(Others, other => other.Class == vehicleClass)?.Drive ?? Plain;

    /// <summary>A vehicle has the class of its tractor or truck.</summary>
    public Drive For(IEnumerable<Fleet> pieces) => Of(pieces.FirstOrDefault(VehicleConfiguration.IsPowerUnit)?.Class);

    public bool Equals(LegDrives? other) =>
        other is not null && (Plain, Minutes) == (other.Plain, other.Minutes) && Others.SequenceEqual(other.Others);

    public override int GetHashCode() => Plain.GetHashCode();
}
