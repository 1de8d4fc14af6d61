using FreightMarket.Model.Network;

namespace FreightMarket.Reports.Network;

/// <summary>The drives between every two of a scenario's places on its network, in free-flowing traffic.</summary>
internal sealed class LegTable
{
    /// <summary>A metre is a thousandth of a km, so this loses nothing that a map knows.</summary>
    private const int Decimals = 4;

    private readonly IReadOnlyList<Place> _places;
    private readonly TravelTable _table;
    private readonly PathMeasure _measure;

    public LegTable(Scenario scenario, PathMeasure measure)
    {
        _places = scenario.Places;
        _measure = measure;
        var roads = scenario.Travel.Roads!;
        if (measure == PathMeasure.Distance)
        {
            // The quickest paths of a network whose minutes are its km are the shortest. Between swaps them back.
            var links = roads.Links.Select(link => link with { Km = link.MinutesAt(0), FreeMinutes = link.Km, B = 0 });
            roads = roads with { Links = [.. links] };
        }

        var geography = Geography.Of(scenario with { Travel = scenario.Travel with { Roads = roads } });
        _table = geography.Slice([.. _places.Select(geography.Locate)]);
    }

    public Drive Between(int from, int to)
    {
        var drive = _table.Between(from, to);
        return _measure == PathMeasure.Distance ? drive with { Minutes = drive.Km, Km = drive.Minutes } : drive;
    }

    public IEnumerable<(string From, string To)> Impossible() =>
        Pairs()
            .Where(pair => Between(pair.From, pair.To).Minutes >= Drive.Unreachable)
            .Select(pair => (_places[pair.From].Id, _places[pair.To].Id));

    public void Write(Stream stream)
    {
        var rows = Pairs().Select(pair => Row(pair.From, pair.To));
        Csv.ToFile(new Table("legs", ["from", "to", "minutes", "km"], rows)).Write(stream);
    }

    private object?[] Row(int from, int to)
    {
        var drive = Between(from, to);
        return [_places[from].Id, _places[to].Id, Math.Round(drive.Minutes, Decimals), Math.Round(drive.Km, Decimals)];
    }

    private IEnumerable<(int From, int To)> Pairs()
    {
        var all = Enumerable.Range(0, _places.Count);
        return all.SelectMany(from => all.Where(to => to != from).Select(to => (from, to)));
    }
}
