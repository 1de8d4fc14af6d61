namespace FreightMarket.Input.Reading;

/// <summary>One matrix of an OMX file, with its cells row by row. NaN is an empty cell.</summary>
internal sealed record OmxMatrix(string Path, string[] Ids, double[] Cells)
{
    public double this[int row, int column] => Cells[(row * Ids.Length) + column];

    public Origin OriginOf(int row, int column) =>
        new(Path, $"row {Words.Quote(Ids[row])}, column {Words.Quote(Ids[column])}");

    /// <summary>The cells off the diagonal that are not empty. A cell below 0 or above the most is refused.</summary>
    public IEnumerable<(int Row, int Column, double Value)> Filled(double most = double.PositiveInfinity)
    {
        for (var row = 0; row < Ids.Length; row++)
        {
            for (var column = 0; column < Ids.Length; column++)
            {
                var value = this[row, column];
                if (row == column || double.IsNaN(value))
                {
                    continue;
                }

                if (value < 0 || value > most)
                {
                    var range = value < 0 ? "0 or more" : $"at most {most}";
                    throw new InputException(OriginOf(row, column), $"expected a number of {range}, found {value}");
                }

                yield return (row, column, value);
            }
        }
    }
}
