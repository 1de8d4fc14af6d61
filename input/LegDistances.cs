using FreightMarket.Input.Reading;

namespace FreightMarket.Input;

/// <summary>Reads travel.legsKm, a square matrix of distances, into the legs.</summary>
internal static class LegDistances
{
    public static TravelSettings AddTo(TravelSettings travel, string? folder, Faults faults)
    {
        var legs = LegColumns.Of(travel.Legs!);
        if (folder is null || legs.LegsWithKm > 0)
        {
            var reason = folder is null ? "no file is opened here" : "they have km already";
            faults.Add(travel, nameof(travel.LegsKm), $"expected only travel.legs; {reason}");
            return travel;
        }

        var km = faults.Catch(() => Read(TextFile.Resolve(folder, travel.LegsKm!), legs, faults));
        if (km is null)
        {
            return travel;
        }

        var withKm = LegColumns.Of(legs.Select((leg, row) => leg with { Km = leg.From == leg.To ? 0 : km[row] }));
        faults.RememberRows(withKm, Enumerable.Range(0, legs.Count).Select(row => faults.OriginOf(legs, row)));
        var merged = travel with { Legs = withKm, LegsKm = null };
        faults.Remember(merged, faults.OriginOf(travel));
        return merged;
    }

    /// <summary>The km of each leg; null where the matrix has none.</summary>
    private static double?[] Read(string path, LegColumns legs, Faults faults)
    {
        var km = new double?[legs.Count];
        if (OmxFile.Open(path, faults)?.Chosen("km") is { } omx)
        {
            var places = Array.ConvertAll(omx.Ids, legs.IndexOf);
            foreach (var (from, to, value) in omx.Filled())
            {
                Keep(places[from], places[to], OmxTable.Finite(value));
            }
        }
        else
        {
            ReadSquare(path, legs, Keep, faults);
        }

        return legs.Count == 0 || km.Any(value => value is not null)
            ? km
            : throw new InputException(
                new Origin(path),
                "expected the places of travel.legs, found none of their legs"
            );

        void Keep(int from, int to, double value)
        {
            if (legs.Find(from, to) is >= 0 and var row)
            {
                km[row] = value;
            }
        }
    }

    private static void ReadSquare(string path, LegColumns legs, Action<int, int, double> keep, Faults faults)
    {
        var (file, sheets) = TableFile.Open(path, "km", isLegs: true, faults);
        var matrix = SquareMatrix.Find(sheets, file, "km", faults)
            ?? throw new InputException(new Origin(file), $"expected {SquareMatrix.Expectation}");
        var field = Field.Of(typeof(MatrixLeg)).Single(field => field.Name == "km");
        var binder = new Binder(faults);
        foreach (var cell in matrix.Legs())
        {
            // A value that cannot be read has been reported, and should not be missed as well.
            var value = (double?)binder.BindScalar(field, cell, cell.Value(field.Name)) ?? 0;
            keep(PlaceOf(cell, "from"), PlaceOf(cell, "to"), value);
        }

        int PlaceOf(RawRow cell, string end) => legs.IndexOf(JsonFile.ScalarText(cell.Value(end))!);
    }
}
