using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Model.Travel;
using FreightMarket.Reports;
using FreightMarket.Reports.Experiments;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Chapters;
using Microsoft.Extensions.Caching.Memory;

namespace FreightMarket.Silo.Http;

/// <summary>
/// Makes the pages of jobs. It keeps what is costly for a minute, since a browser asks again after every round.
/// </summary>
internal sealed class JobPages : IDisposable
{
    private const int MostKept = 8;

    private readonly MemoryCache _kept = new(new MemoryCacheOptions { SizeLimit = MostKept });

    /// <summary>
    /// The page of its report.html. An experiment with failed runs can be done again, so the attempt is part of the
    /// key.
    /// </summary>
    public Task<Page> Finished(Job job, IGrainFactory grains, Caller caller) => Keep((job.Id, job.Attempt), async () =>
        {
            if (job.Id.StartsWith(Fingerprint.ExperimentPrefix))
            {
                var result = await caller.Ask(grains.GetGrain<IExperimentGrain>(job.Id).Result);
                return new ExperimentPage(result, new ExperimentTables(result), Effects.Of(result)).Page();
            }

            var run = grains.GetGrain<IRunGrain>(job.Id);
            return new RunPage(new FinishedRun(await caller.Ask(run.Scenario), await caller.Ask(run.Result))).Page();
        });

    public async Task<Page> Unfinished(Job job, IReadOnlyList<Progress> progress, IGrainFactory grains, Caller caller)
    {
        var board = !progress.Any(round => round.Market is not null) ? null : await Keep(job.Id, async () =>
            {
                var scenario = await caller.Ask(grains.GetGrain<IRunGrain>(job.Id).Scenario);
                return new MarketMap(scenario.Market!, Geography.Of(scenario));
            });
        return ProgressPage.Of(job, progress, board);
    }

    public void Dispose() => _kept.Dispose();

    private async Task<T> Keep<T>(object key, Func<Task<T>> make) =>
        (
            await _kept.GetOrCreateAsync(
                key,
                _ => make(),
                new MemoryCacheEntryOptions { Size = 1, SlidingExpiration = TimeSpan.FromMinutes(1) }
            )
        )!;
}
