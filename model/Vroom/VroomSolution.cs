using System.Text.Json;
using System.Text.Json.Serialization;
using FreightMarket.Model.Retail;

namespace FreightMarket.Model.Vroom;

/// <summary>An answer in VROOM's JSON, with VROOM's names. A duration always means driving.</summary>
internal sealed record VroomSolution(int Code, VroomSummary Summary, VroomUnassigned[] Unassigned, VroomRoute[] Routes)
{
    private static readonly JsonSerializerOptions Dialect = new(Json.Compact)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        WriteIndented = true,
    };

    public static VroomSolution FromJson(string text) => JsonSerializer.Deserialize<VroomSolution>(text, Dialect)!;

    public string ToJson() => JsonSerializer.Serialize(this, Dialect) + "\n";
}

/// <summary>The figures that a route shares with the summary. Without measures, the amounts are null.</summary>
internal abstract record VroomTotals
{
    public long Cost { get; init; }

    public long[]? Delivery { get; init; }

    public long[]? Pickup { get; init; }

    /// <summary>Always 0. VROOM's clients expect the key.</summary>
    public long Setup { get; init; }

    /// <summary>The seconds of tasks and of breaks.</summary>
    public long Service { get; init; }

    public long Duration { get; init; }

    public long WaitingTime { get; init; }

    /// <inheritdoc cref="Setup"/>
    public long Priority { get; init; }

    public long? Distance { get; init; }

    /// <summary>Always empty. VROOM's clients expect the key.</summary>
    public string[] Violations { get; init; } = [];
}

/// <summary>The sums over all routes.</summary>
internal sealed record VroomSummary(int Routes, int Unassigned) : VroomTotals;

/// <summary>The day of one vehicle, from a start step to an end step.</summary>
internal sealed record VroomRoute(
    ulong Vehicle,
    string? Description,
    [property: JsonPropertyOrder(1)] VroomStep[] Steps
) : VroomTotals;

/// <summary>A task that no route serves. The cause is our addition to VROOM's format.</summary>
internal sealed record VroomUnassigned(
    ulong Id,
    VroomStepType Type,
    string? Description,
    double[]? Location,
    int LocationIndex,
    UnservedStopCause? Cause
);

/// <summary>The start, a task, a break or the end. The vehicle arrives, waits, and then spends the service.</summary>
internal sealed record VroomStep
{
    public required VroomStepType Type { get; init; }

    public ulong? Id { get; init; }

    public string? Description { get; init; }

    public double[]? Location { get; init; }

    public int? LocationIndex { get; init; }

    public long Arrival { get; init; }

    public long WaitingTime { get; init; }

    /// <inheritdoc cref="VroomTotals.Setup"/>
    public long Setup { get; init; }

    public long Service { get; init; }

    /// <summary>What is on board after the step.</summary>
    public long[]? Load { get; init; }

    /// <summary>The seconds of driving from the start of the route to this step.</summary>
    public long Duration { get; init; }

    /// <summary>The metres from the start of the route to this step.</summary>
    public long? Distance { get; init; }

    /// <inheritdoc cref="VroomTotals.Violations"/>
    public string[] Violations { get; init; } = [];
}
