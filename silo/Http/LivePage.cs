using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.Grains.Hosting;
using FreightMarket.Reports.Pages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FreightMarket.Silo.Http;

/// <summary>The routes of the live page and of the JSON API that it reads. docs/reports.md describes them.</summary>
internal static class LivePage
{
    private static readonly Lazy<string> Html = new(() =>
        HtmlDocument.Served(typeof(LivePage).Assembly, "showLive();")
    );
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public static void Map(WebApplication app)
    {
        var pages = new JobPages();
        app.Lifetime.ApplicationStopped.Register(pages.Dispose);
        Get("/", _ => Task.FromResult(Results.Content(Html.Value, "text/html; charset=utf-8")));
        GetApi("/api/jobs", api => api.List());
        GetApi("/api/jobs/{id}", api => api.Status());
        GetApi("/api/jobs/{id}/result", api => api.Result());
        GetApi("/api/jobs/{id}/report", api => api.Report());
        GetApi("/api/jobs/{id}/page", api => api.Page());
        app.MapDelete("/api/jobs/{id}", Delete);
        app.MapFallback("/api/{**rest}", (HttpContext context) =>
            Error(StatusCodes.Status404NotFound, "the API has no such route").ExecuteAsync(context)
        );

        async Task Delete(HttpContext context) => await (await Api(context, api => api.Delete())).ExecuteAsync(context);

        void Get(string route, Func<HttpContext, Task<IResult>> answer) =>
            app.MapMethods(route, [HttpMethods.Get, HttpMethods.Head], async context =>
            {
                var headers = context.Response.Headers;
                headers.CacheControl = "no-store";
                headers.XContentTypeOptions = "nosniff";
                headers.XFrameOptions = "DENY";
                await (await answer(context)).ExecuteAsync(context);
            });

        void GetApi(string route, Func<JobsApi, Task<IResult>> answer) => Get(route, context => Api(context, answer));

        async Task<IResult> Api(HttpContext context, Func<JobsApi, Task<IResult>> answer)
        {
            try
            {
                var grains = app.Services.GetRequiredService<IGrainFactory>();
                var silo = app.Services.GetRequiredService<SiloProfile>();
                var caller = new Caller(Patience, context.RequestAborted)
                {
                    Values = app.Services.GetRequiredService<StateStore>().Values,
                };
                return HttpEndpoint.HasJoined(app)
                    ? await answer(new JobsApi(context.Request, grains, caller, pages, silo))
                    : Error(StatusCodes.Status503ServiceUnavailable, "the silo has not joined its cluster");
            }
            catch (BadHttpRequestException refusal)
            {
                return Error(refusal.StatusCode, refusal.Message);
            }
            catch (RunFailedException failure)
            {
                return Error(StatusCodes.Status503ServiceUnavailable, failure.Message);
            }
        }
    }

    public static IResult Error(int status, string message) =>
        Results.Json(new Dictionary<string, string> { ["error"] = message }, Json.Compact, statusCode: status);
}
