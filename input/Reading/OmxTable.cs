using System.Collections;
using System.Text.Json.Nodes;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Reading;

/// <summary>The matrices of an OMX file as a table of legs or of trips, with a row for each cell.</summary>
internal sealed class OmxTable : IEnumerable<RawRow>
{
    private readonly OmxMatrix _values;
    private readonly OmxMatrix? _km;
    private readonly bool _isLegs;

    public OmxTable(OmxFile file, TableSource source, Type record)
    {
        _isLegs = record == typeof(MatrixLeg);
        if (!_isLegs && record != typeof(GmnsDemand))
        {
            throw FileFormat.Refusal(source.Path, FileFormat.Table, "an OMX file, which can hold only legs and trips");
        }

        var measure = _isLegs ? "minutes" : "volume";
        if (source.Columns.Keys.FirstOrDefault(field => field != measure && field != "km") is { } end)
        {
            throw new InputException(
                new Origin(source.Path),
                $"expected no column for {end}; an OMX file has its ids in a lookup"
            );
        }

        _values = source.Columns.TryGetValue(measure, out var names) ? file.Read(names[0]) : file.Chosen(measure);
        var km = source.Columns.GetValueOrDefault("km")?[0] ?? (_isLegs && file.Has("km") ? "km" : null);
        _km = km is null ? null : file.Read(km);
        if (_km?.Ids.Length is { } size && size != _values.Ids.Length)
        {
            throw new InputException(new Origin(_km.Path), $"expected {_values.Ids.Length} rows, found {size}");
        }

        // Every cell is checked here, since the rows are asked for where a fault could not be collected.
        _ = _km?.Filled().Count();
        if (Cells().Count() > (_isLegs ? Limits.Legs : Limits.Rows))
        {
            throw new InputException(new Origin(_values.Path), $"expected at most {Limits.Rows} pairs with trips");
        }
    }

    /// <summary>Infinity marks a drive that cannot be made.</summary>
    public static double Finite(double value) => Math.Min(value, Drive.Unreachable);

    /// <summary>The same legs as the rows give, many times sooner.</summary>
    public IEnumerable<MatrixLeg> Legs() =>
        Cells()
            .Select(cell => new MatrixLeg
            {
                From = _values.Ids[cell.Row],
                To = _values.Ids[cell.Column],
                Minutes = Finite(cell.Value),
                Km = Km(cell.Row, cell.Column),
            });

    public IEnumerator<RawRow> GetEnumerator() =>
        Cells().Select(cell => Row(cell.Row, cell.Column, cell.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<(int Row, int Column, double Value)> Cells() =>
        _isLegs ? _values.Filled() : _values.Filled(Limits.Magnitude).Where(cell => cell.Value > 0);

    private double? Km(int row, int column) => _km?[row, column] is >= 0 and var km ? Finite(km) : null;

    private RawRow Row(int row, int column, double value)
    {
        return new RawRow(_values.OriginOf(row, column), Value, Numerals.Strict);

        JsonNode? Value(string field) =>
            field switch
            {
                "from" or "oZoneId" => _values.Ids[row],
                "to" or "dZoneId" => _values.Ids[column],
                "minutes" or "volume" => Finite(value),
                "km" => Km(row, column),
                _ => null,
            };
    }
}
