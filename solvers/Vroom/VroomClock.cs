using FreightMarket.Model.Vroom;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.Solvers.Vroom;

/// <summary>
/// Turns VROOM's seconds into the search's times, which are whole ticks since the first vehicle may leave. A tick is a
/// second, or a hundredth of a second if a speed factor needs that. Sums of such times have no rounding error.
/// </summary>
internal sealed class VroomClock(VroomProblem problem)
{
    private const long Hundredths = 100;

    private readonly long _origin = problem.Vehicles.Min(vehicle => vehicle.Window.From);

    public long TicksPerSecond { get; } =
        problem.Vehicles.All(vehicle => vehicle.Pace % Hundredths == 0) ? 1 : Hundredths;

    /// <summary>The ticks that a vehicle takes for each second of its matrix.</summary>
    public double Pace(VroomVehicle vehicle) => vehicle.Pace * TicksPerSecond / Hundredths;

    public TimeWindow Window(VroomWindow window) =>
        new(
            Math.Max(0, window.From - _origin) * TicksPerSecond,
            window.To == VroomWindow.Always.To ? double.PositiveInfinity : (window.To - _origin) * TicksPerSecond
        );

    /// <summary>The time in VROOM's answer, which drops any part of a second.</summary>
    public long Seconds(double ticks) => _origin + ((long)Math.Round(ticks) / TicksPerSecond);
}
