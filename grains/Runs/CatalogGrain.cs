using System.Data.Common;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using Orleans.Concurrency;

namespace FreightMarket.Grains.Runs;

[GrainType("catalog")]
[StatelessWorker]
internal sealed class CatalogGrain(IStateTable table) : Grain, ICatalogGrain
{
    public async Task<JobList> List(int most, string? experiment)
    {
        try
        {
            return new JobList(
                await Task.Run(() =>
                    experiment is null
                        ? table.ListJobs(most, withRunsOfExperiments: false)
                        : table.RunsOf(experiment, most)
                )
            );
        }
        catch (DbException failure)
        {
            throw new OrleansException(failure.Message);
        }
    }
}
