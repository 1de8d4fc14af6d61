using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Reports.Pages;
using Microsoft.AspNetCore.Http;

namespace FreightMarket.Silo.Http;

/// <summary>
/// Answers one request. It asks jobs for their status and never watches them, since watching resumes interrupted work.
/// </summary>
internal sealed class JobsApi(
    HttpRequest request,
    IGrainFactory grains,
    Caller caller,
    JobPages pages,
    SiloProfile silo
)
{
    private const int JobsListed = 100;
    private const int MostJobsListed = 1_000;

    public async Task<IResult> List()
    {
        var limit = (int)QueryNumber("limit", JobsListed, 1, MostJobsListed);
        string? experiment = request.Query["experiment"];
        if (experiment is not null && !Fingerprint.IsId(experiment))
        {
            return Send(new ListAnswer([]));
        }

        var catalog = grains.GetGrain<ICatalogGrain>(0);
        var list = await caller.Call(() => catalog.List(limit, experiment));
        return Send(new ListAnswer([.. list.Jobs.Select(job => JobAnswer.From(job, IsInterrupted(job), experiment))]));
    }

    public async Task<IResult> Status()
    {
        var (job, progress) = await Find(QueryNumber("after", 0, 0, long.MaxValue));
        return Send(
            new StatusAnswer(
                JobAnswer.From(job, IsInterrupted(job)),
                [.. progress.Where(round => round.Round > 0).Select(RoundAnswer.From)]
            )
        );
    }

    public async Task<IResult> Result()
    {
        var job = await FindDone();
        if (!job.Id.StartsWith(Fingerprint.RunPrefix))
        {
            throw Refusal(
                StatusCodes.Status404NotFound,
                "an experiment has no result of its own; ask for its report, or for its runs"
            );
        }

        var result = await caller.Ask(grains.GetGrain<IRunGrain>(job.Id).Result);
        return Results.Bytes(await OwnThread.Run(() => Json.ToFile(result)), "application/json");
    }

    public async Task<IResult> Report()
    {
        var page = await pages.Finished(await FindDone(), grains, caller);
        return Results.Text(await OwnThread.Run(() => HtmlDocument.Report(page)), "text/html; charset=utf-8");
    }

    public async Task<IResult> Delete()
    {
        var (job, _) = await Find(long.MaxValue);
        await caller.Ask(grains.Job(job.Id).Delete);
        return Results.NoContent();
    }

    public async Task<IResult> Page()
    {
        var (job, progress) = await Find(0);
        var page =
            job.State == JobState.Done ? await pages.Finished(job, grains, caller)
            : IsInterrupted(job) ? new Page(job.Name, $"It was interrupted: {job.HowToResume(silo.Version)}.", [])
            : await pages.Unfinished(job, progress, grains, caller);
        return Results.Json(page, PageJson.Options);
    }

    private static IResult Send<T>(T answer) => Results.Json(answer, Json.Compact);

    private static BadHttpRequestException Refusal(int status, string message) => new(message, status);

    private bool IsInterrupted(Job job) => job.IsInterrupted(silo.CommandStarted);

    private long QueryNumber(string name, long absent, long least, long most)
    {
        if (!request.Query.TryGetValue(name, out var text))
        {
            return absent;
        }

        return long.TryParse(text, out var value) && value >= least && value <= most
            ? value
            : throw Refusal(StatusCodes.Status400BadRequest, $"{name}: expected a whole number from {least} to {most}");
    }

    private async Task<(Job Job, IReadOnlyList<Progress> Progress)> Find(long afterSerial)
    {
        var id = (string)request.RouteValues["id"]!;
        var progress = new List<Progress>();
        while (
            Fingerprint.IsId(id)
            && await caller.Call(() => grains.Job(id).Status(afterSerial)) is { Job: { } job } status
        )
        {
            progress.AddRange(status.Progress);
            if (!status.HasMore)
            {
                return (job, progress);
            }

            afterSerial = progress[^1].Serial;
        }

        throw Refusal(StatusCodes.Status404NotFound, "no run or experiment has this id");
    }

    private async Task<Job> FindDone()
    {
        var (job, _) = await Find(long.MaxValue);
        var state = IsInterrupted(job) ? "interrupted" : Json.Name(job.State);
        return job.State == JobState.Done
            ? job
            : throw Refusal(StatusCodes.Status409Conflict, $"its state is {state}, not done");
    }
}
