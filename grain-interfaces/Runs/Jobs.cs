using FreightMarket.GrainInterfaces.Experiments;

namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>Finds a job's grain by its id, whose prefix tells a run from an experiment.</summary>
internal static class Jobs
{
    public static IJobGrain Job(this IGrainFactory grains, string id) =>
        id.StartsWith(Fingerprint.ExperimentPrefix, StringComparison.Ordinal)
            ? grains.GetGrain<IExperimentGrain>(id)
            : grains.GetGrain<IRunGrain>(id);
}
