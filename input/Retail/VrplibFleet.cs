using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>
/// The vehicles of a VRPLIB file, in PyVRP's dialects. A key gives a figure for all of them, and a section of the same
/// name gives one for each.
/// </summary>
internal sealed class VrplibFleet(InstanceFile file, NamedBlocks blocks, int nodes, int[] depots)
{
    private const int MostListed = 1_000_000;

    private const string DepotSection = "VEHICLES_DEPOT_SECTION";
    private const string ReloadSection = "VEHICLES_RELOAD_DEPOT_SECTION";
    private const string ClientsSection = "VEHICLES_ALLOWED_CLIENTS_SECTION";

    /// <summary>Null where the file sets no limit.</summary>
    public int? Count { get; private set; }

    /// <summary>One for each vehicle if a section lists them, and otherwise one for all.</summary>
    public InstanceVehicle[] Read()
    {
        var isListed = blocks.Names.Any(name =>
            name.EndsWith("_SECTION", StringComparison.Ordinal)
            && (
                name.StartsWith("VEHICLES", StringComparison.Ordinal)
                || name.StartsWith("CAPACITY", StringComparison.Ordinal)
            )
        );
        if (isListed || blocks.Has("VEHICLES"))
        {
            Count = (int?)
                file.Whole(
                    blocks.Value("VEHICLES"),
                    0,
                    "VEHICLES",
                    isListed ? 1 : 0,
                    isListed ? MostListed : int.MaxValue
                );
        }

        file.ThrowIfAny();
        var count = isListed ? Count!.Value : 1;
        var capacities = Figures("CAPACITY", "capacity", count, usual: null, most: double.MaxValue);
        var fixedCosts = Figures("VEHICLES_FIXED_COST", "fixed cost", count, usual: 0);
        var unitCosts = Figures("VEHICLES_UNIT_DISTANCE_COST", "unit cost", count, usual: 1);
        var durations = Figures("VEHICLES_MAX_DURATION", "duration", count, double.PositiveInfinity, double.MaxValue);
        var homes = Homes(count);
        var reloads = Reloads(homes);
        var customers = Customers(count);
        return
        [
            .. homes.Select(
                (home, vehicle) =>
                    new InstanceVehicle
                    {
                        Depot = home,
                        Capacity = capacities[vehicle],
                        FixedCost = fixedCosts[vehicle],
                        CostPerDistance = unitCosts[vehicle],
                        MaxDuration = durations[vehicle],
                        Reloads = reloads[vehicle],
                        Customers = customers[vehicle],
                    }
            ),
        ];
    }

    /// <summary>Without a usual value, the file must give the key or its section.</summary>
    private double[] Figures(string key, string what, int count, double? usual, double most = Limits.Magnitude)
    {
        var section = $"{key}_SECTION";
        if (!blocks.Has(section))
        {
            var value = blocks.Has(key) || usual is null ? file.Number(blocks.Value(key), 0, key, most: most) : usual;
            return [.. Enumerable.Repeat(value ?? 0, count)];
        }

        if (blocks.Has(key))
        {
            file.Fault(blocks[section].Head, $"expected either {key} or {section}, not both");
        }

        return Array.ConvertAll(blocks.Rows(section, "vehicle", count, [what]), row =>
            file.Number(row, 1, $"the {what}", most: most) ?? 0
        );
    }

    private int[] Homes(int count)
    {
        if (blocks.Has(DepotSection))
        {
            return Array.ConvertAll(blocks.Rows(DepotSection, "vehicle", count, ["depot"]), row => Depot(row, 1));
        }

        return depots is [var only]
            ? [.. Enumerable.Repeat(only, count)]
            : throw file.Stop(
                blocks["DEPOT_SECTION"].Head,
                $"with several depots, expected {DepotSection} to give each vehicle's"
            );
    }

    private int Depot(ValueLine row, int column)
    {
        var node = (int?)file.Whole(row, column, "the depot", 1, nodes) - 1;
        if (node is { } given && !depots.Contains(given))
        {
            file.Fault(row, $"expected a node of DEPOT_SECTION as the depot, found {given + 1}");
        }

        file.ThrowIfAny();
        return node!.Value;
    }

    private bool[] Reloads(int[] homes)
    {
        if (!blocks.Has(ReloadSection))
        {
            return new bool[homes.Length];
        }

        var rows = blocks.Rows(ReloadSection, "vehicle", homes.Length, columns: null);
        foreach (var (row, home) in rows.Zip(homes))
        {
            if (Enumerable.Range(1, row.Values.Length - 1).Any(column => Depot(row, column) != home))
            {
                file.Fault(row, $"reloading at another depot is not supported; expected the vehicle's own, {home + 1}");
            }
        }

        return Array.ConvertAll(rows, row => row.Values.Length > 1);
    }

    private HashSet<int>?[] Customers(int count)
    {
        if (!blocks.Has(ClientsSection))
        {
            return new HashSet<int>?[count];
        }

        var known = new HashSet<HashSet<int>>(HashSet<int>.CreateSetComparer());
        return Array.ConvertAll(blocks.Rows(ClientsSection, "vehicle", count, columns: null), row =>
        {
            var customers = Enumerable
                .Range(1, row.Values.Length - 1)
                .Select(column => (int)(file.Whole(row, column, "the customer's node", 1, nodes) ?? 0) - 1)
                .ToHashSet();
            known.Add(customers);
            return known.TryGetValue(customers, out var shared) ? shared : customers;
        });
    }
}
