namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>Tells a problem in which some drives cannot be made, so that stops may lie behind others.</summary>
internal static class SparseDrives
{
    /// <summary>
    /// Whether some job can be served only through others, or some type can never drive between two of its sites.
    /// </summary>
    /// <param name="serves">By type and then by stop of the problem.</param>
    public static bool AreAmong(RoutingProblem problem, int[] stops, bool[][] serves, CancellationToken cancellation)
    {
        var longest = problem
            .Types.Select(type => type.Travel)
            .Distinct()
            .ToDictionary(travel => travel, travel => Longest(travel, stops));
        return stops.Any(stop =>
                !problem.Timetables.Any(timetable =>
                    timetable.Type.Count > 0 && timetable.IsFeasible(problem.JobOf(stop))
                )
            )
            || problem.Types.Zip(serves).Any(row => HasGaps(row.First, Array.FindAll(stops, stop => row.Second[stop])));

        bool HasGaps(VehicleType type, int[] own) =>
            own.Any(stop =>
                Math.Max(type.Travel.Minutes(type.Start, stop), type.Travel.Minutes(stop, type.End))
                >= LongestDrive(type)
            ) || (longest[type.Travel] >= LongestDrive(type) && Longest(type.Travel, own) >= LongestDrive(type));

        double Longest(RoutingTravel travel, int[] sites)
        {
            var most = 0.0;
            foreach (var from in sites)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var to in sites)
                {
                    most = Math.Max(most, travel.Minutes(from, to));
                }
            }

            return most;
        }
    }

    /// <summary>
    /// The minutes from which a drive is as good as forbidden. A file may say "no road" with any huge number.
    /// </summary>
    public static double LongestDrive(VehicleType type) =>
        Math.Min(Math.Min(type.Closes - type.Opens, type.MaxMinutes) + (2 * Limits.Slack), Drive.Unreachable);
}
