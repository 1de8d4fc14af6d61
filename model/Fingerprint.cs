using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FreightMarket.Model.Experiments;

namespace FreightMarket.Model;

/// <summary>Ids made from content, so that the same work has the same id wherever it is asked for.</summary>
internal static class Fingerprint
{
    public const string RunPrefix = "run-";
    public const string ExperimentPrefix = "exp-";

    public static string OfRun(Scenario scenario, string version) => RunPrefix + Of(version, [scenario]);

    public static string OfExperiment(ExperimentPlan plan, IEnumerable<ExperimentCell> cells, string version) =>
        ExperimentPrefix + Of(version, [plan, .. cells]);

    public static bool IsId(string text) =>
        (text.StartsWith(RunPrefix) || text.StartsWith(ExperimentPrefix))
        && text.Length <= 64
        && text[RunPrefix.Length..].All(char.IsAsciiHexDigit);

    private static string Of(string version, IEnumerable<object> parts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(version));
        foreach (var part in parts)
        {
            hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(part, Json.Compact));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash().AsSpan(0, 10));
    }
}
