namespace FreightMarket.Input.Retail;

/// <summary>The keys and sections of VRPLIB that are read.</summary>
internal static class VrplibNames
{
    public const string Scope = "deliveries from depots, with at most windows, release times and a mixed fleet";

    public static readonly string[] Keys =
    [
        "NAME",
        "COMMENT",
        "TYPE",
        "DIMENSION",
        "CAPACITY",
        "VEHICLES",
        "DISTANCE",
        "VEHICLES_FIXED_COST",
        "VEHICLES_UNIT_DISTANCE_COST",
        "VEHICLES_MAX_DURATION",
        "SERVICE_TIME",
        "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT",
        "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE",
        "BEST_KNOWN",
    ];

    public static readonly string[] Sections =
    [
        "NODE_COORD_SECTION",
        "EDGE_WEIGHT_SECTION",
        "DEMAND_SECTION",
        "TIME_WINDOW_SECTION",
        "SERVICE_TIME_SECTION",
        "RELEASE_TIME_SECTION",
        "DEPOT_SECTION",
        "CAPACITY_SECTION",
        "VEHICLES_FIXED_COST_SECTION",
        "VEHICLES_UNIT_DISTANCE_COST_SECTION",
        "VEHICLES_MAX_DURATION_SECTION",
        "VEHICLES_DEPOT_SECTION",
        "VEHICLES_RELOAD_DEPOT_SECTION",
        "VEHICLES_ALLOWED_CLIENTS_SECTION",
        "DISPLAY_DATA_SECTION",
    ];
}
