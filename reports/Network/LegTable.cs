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

    /// <summary>How to write the file of this name: as OMX if it has that ending, and otherwise as CSV.</summary>
    public Action<Stream> WriterOf(string path) =>
        path.EndsWith(Omx.Ending, StringComparison.OrdinalIgnoreCase) ? WriteOmx : Write;

    public void Write(Stream stream)
    {
        var rows = Pairs().Select(pair => Row(pair.From, pair.To));
        Csv.ToFile(new Table("legs", ["from", "to", "minutes", "km"], rows)).Write(stream);
    }

    private void WriteOmx(Stream stream)
    {
        var minutes = new double[_places.Count * _places.Count];
        var km = new double[minutes.Length];
        foreach (var (from, to) in Pairs())
        {
            var drive = Between(from, to);
            minutes[(from * _places.Count) + to] = Math.Round(drive.Minutes, Decimals);
            km[(from * _places.Count) + to] = Math.Round(drive.Km, Decimals);
        }

        (string, double[])[] matrices = _table.HasKm ? [("minutes", minutes), ("km", km)] : [("minutes", minutes)];
        Omx.Write(stream, "place", [.. _places.Select(place => place.Id)], matrices);
    }

    private object?[] Row(int from, int to)
    {
        var drive = Between(from, to);
        double? km = _table.HasKm ? Math.Round(drive.Km, Decimals) : null;
        return [_places[from].Id, _places[to].Id, Math.Round(drive.Minutes, Decimals), km];
    }

    private IEnumerable<(int From, int To)> Pairs()
    {
        var all = Enumerable.Range(0, _places.Count);
        return all.SelectMany(from => all.Where(to => to != from).Select(to => (from, to)));
    }
}
