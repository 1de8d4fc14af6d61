using Microsoft.AspNetCore.Builder;

namespace FreightMarket.Silo;

internal static class LivePage
{
    public static void Map(WebApplication app) => _ = app;
}
