using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FreightMarket.Model;

/// <summary>The legs of a travel matrix, kept by column, since there may be millions.</summary>
internal sealed class LegColumns : IReadOnlyList<MatrixLeg>
{
    /// <summary>With up to so many pairs of places for each leg, a square of all pairs is the smaller index.</summary>
    private const int PairsPerLeg = 8;

    private readonly Columns _columns;
    private readonly Dictionary<string, int> _places;

    // One of these two finds the first leg of a pair. The square holds its row plus 1.
    private readonly int[]? _square;
    private readonly Dictionary<(int From, int To), int> _sparse = [];

    private LegColumns(Columns columns)
    {
        _columns = columns;
        _places = columns.Places.Index().ToDictionary(place => place.Item, place => place.Index);
        var pairs = (long)_places.Count * _places.Count;
        _square = pairs <= (long)PairsPerLeg * Count ? new int[pairs] : null;
        for (var row = Count - 1; row >= 0; row--)
        {
            var (from, to) = Ends(row);
            if (_square is null)
            {
                _sparse[(from, to)] = row;
            }
            else
            {
                _square[(from * _places.Count) + to] = row + 1;
            }
        }

        LegsWithKm = columns.Km.Count(km => !double.IsNaN(km));
    }

    public int Count => _columns.Minutes.Length;

    public int LegsWithKm { get; }

    /// <summary>In the order in which the legs first name them.</summary>
    public IReadOnlyList<string> Places => _columns.Places;

    public MatrixLeg this[int row] =>
        new()
        {
            From = Places[_columns.From[row]],
            To = Places[_columns.To[row]],
            Minutes = Minutes(row),
            Km = Km(row),
        };

    public static LegColumns Of(IEnumerable<MatrixLeg> legs)
    {
        if (legs is LegColumns table)
        {
            return table;
        }

        var places = new OrderedDictionary<string, int>();
        List<int> from = [];
        List<int> to = [];
        List<double> minutes = [];
        List<double> km = [];
        foreach (var leg in legs)
        {
            from.Add(Number(leg.From));
            to.Add(Number(leg.To));
            minutes.Add(leg.Minutes);
            km.Add(leg.Km ?? double.NaN);
        }

        return new LegColumns(new Columns([.. places.Keys], [.. from], [.. to], [.. minutes], [.. km]));

        int Number(string place)
        {
            places.TryAdd(place, places.Count, out var number);
            return number;
        }
    }

    /// <summary>The place's position in <see cref="Places"/>, or -1.</summary>
    public int IndexOf(string place) => _places.GetValueOrDefault(place, -1);

    /// <summary>The row of the first leg between the places at these positions, or -1.</summary>
    public int Find(int from, int to)
    {
        if (from < 0 || to < 0)
        {
            return -1;
        }

        return _square is null ? _sparse.GetValueOrDefault((from, to), -1) : _square[(from * _places.Count) + to] - 1;
    }

    public (int From, int To) Ends(int row) => (_columns.From[row], _columns.To[row]);

    public double Minutes(int row) => _columns.Minutes[row];

    public double? Km(int row) => double.IsNaN(_columns.Km[row]) ? null : _columns.Km[row];

    /// <summary>Whether it lists the same legs in the same order.</summary>
    public bool IsSameAs(LegColumns other) =>
        _columns.Places.SequenceEqual(other._columns.Places)
        && _columns.From.SequenceEqual(other._columns.From)
        && _columns.To.SequenceEqual(other._columns.To)
        && _columns.Minutes.SequenceEqual(other._columns.Minutes)
        && _columns.Km.SequenceEqual(other._columns.Km);

    public IEnumerator<MatrixLeg> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Writes legs by column in messages and stored state. State of format 1 has them by row.</summary>
    internal sealed class ByColumn : JsonConverter<IReadOnlyList<MatrixLeg>>
    {
        public override IReadOnlyList<MatrixLeg> Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            reader.TokenType == JsonTokenType.StartArray
                ? Of(JsonSerializer.Deserialize<MatrixLeg[]>(ref reader, options)!)
                : new LegColumns(JsonSerializer.Deserialize<Columns>(ref reader, options)!);

        public override void Write(
            Utf8JsonWriter writer,
            IReadOnlyList<MatrixLeg> value,
            JsonSerializerOptions options
        ) => JsonSerializer.Serialize(writer, Of(value)._columns, options);
    }

    /// <summary>A leg without km has NaN.</summary>
    private sealed record Columns(
        string[] Places,
        [property: JsonConverter(typeof(PackedIndexes))] int[] From,
        [property: JsonConverter(typeof(PackedIndexes))] int[] To,
        [property: JsonConverter(typeof(PackedNumbers))] double[] Minutes,
        [property: JsonConverter(typeof(PackedNumbers))] double[] Km
    );
}
