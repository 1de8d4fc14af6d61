using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Values;

namespace FreightMarket.Grains.Hosting;

/// <summary>The queries across grains that Orleans' storage interface cannot make.</summary>
internal interface IStateTable : IPieceTable
{
    /// <summary>How many statements the database usefully runs at once.</summary>
    int Connections { get; }

    /// <summary>The stored runs and experiments, the last changed first.</summary>
    Task<IReadOnlyList<Job>> ListJobs(int most, bool withRunsOfExperiments);

    /// <summary>The runs that an experiment has asked for, the last changed first.</summary>
    Task<IReadOnlyList<Job>> RunsOf(string experiment, int most);

    /// <summary>
    /// Deletes the state of every grain whose key is the job's id, a slash, and more, and releases their pieces.
    /// </summary>
    Task DeleteWorkOf(string job);

    /// <summary>Deletes the state of the job's grains, and the job's own state too.</summary>
    Task DeleteJob(string job);
}
