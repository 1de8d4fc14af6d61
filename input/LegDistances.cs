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
        var (file, sheets) = TableFile.Open(path, "km", SquareMatrix.MostColumns, faults);
        var matrix = SquareMatrix.Find(sheets, file, "km", faults)
            ?? throw new InputException(new Origin(file), $"expected {SquareMatrix.Expectation}");
        var field = Field.Of(typeof(MatrixLeg)).Single(field => field.Name == "km");
        var binder = new Binder(faults);
        var km = new double?[legs.Count];
        foreach (var cell in matrix.Legs())
        {
            var value = binder.BindScalar(field, cell, cell.Value(field.Name));
            if (legs.Find(PlaceOf(cell, "from"), PlaceOf(cell, "to")) is >= 0 and var row)
            {
                // A value that cannot be read has been reported, and should not be missed as well.
                km[row] = (double?)value ?? 0;
            }
        }

        return legs.Count == 0 || km.Any(value => value is not null)
            ? km
            : throw new InputException(
                new Origin(file),
                "expected the places of travel.legs, found none of their legs"
            );

        int PlaceOf(RawRow cell, string end) => legs.IndexOf(JsonFile.ScalarText(cell.Value(end))!);
    }
}
