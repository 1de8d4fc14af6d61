using System.Text.Json.Nodes;
using FreightMarket.Checking;
using FreightMarket.Input;

namespace FreightMarket.TestSupport;

/// <summary>Tampers with a result, to see which rules of the checker notice.</summary>
internal static class Forgery
{
    /// <summary>
    /// The rules that a result breaks after edits such as market.companies.0.profit=9, whose values are JSON.
    /// </summary>
    public static string[] BrokenRules(Scenario scenario, string result, string edits) =>
        [
            .. Checker
                .Check(scenario, ResultReader.Parse(Edited(result, edits)))
                .Violations.Select(broken => broken.Rule),
        ];

    /// <summary>JSON after edits that semicolons divide. A value may have single quotes for double quotes.</summary>
    public static string Edited(string json, string edits)
    {
        var root = JsonNode.Parse(json)!;
        foreach (var text in edits.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var edit = text.Split('=');
            var path = edit[0].Split('.');
            var value = JsonNode.Parse(edit[1].Replace('\'', '"'));
            var parent = path[..^1]
                .Aggregate(root, (node, step) => (node is JsonArray ? node[int.Parse(step)] : node[step])!);
            if (parent is JsonArray)
            {
                parent[int.Parse(path[^1])] = value;
            }
            else
            {
                parent[path[^1]] = value;
            }
        }

        return root.ToJsonString();
    }
}
