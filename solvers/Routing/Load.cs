using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FreightMarket.Solvers.Routing;

/// <summary>
/// An amount of goods in up to four measures, such as pallets, kg and m3. A measure that a problem does not use is 0.
/// </summary>
internal readonly record struct Load(Vector256<double> Measures)
{
    public const int MostMeasures = 4;

    public Load(double first, double second = 0, double third = 0, double fourth = 0)
        : this(Vector256.Create(first, second, third, fourth)) { }

    public bool IsZero => Measures == Vector256<double>.Zero;

    public double this[int measure] => Measures[measure];

    public static implicit operator Load(double first) => new(first);

    public static Load operator +(Load a, Load b) => new(a.Measures + b.Measures);

    public static Load operator -(Load a, Load b) => new(a.Measures - b.Measures);

    public static Load Of(IReadOnlyList<double> measures) =>
        new(
            measures.ElementAtOrDefault(0),
            measures.ElementAtOrDefault(1),
            measures.ElementAtOrDefault(2),
            measures.ElementAtOrDefault(3)
        );

    public static Load All(double each) => new(Vector256.Create(each));

    /// <summary>The larger of the two in each measure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Load Max(Load a, Load b) => new(Vector256.MaxNative(a.Measures, b.Measures));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FitsIn(Load capacity) => Vector256.LessThanOrEqualAll(Measures, capacity.Measures);

    /// <summary>The weighted sum of the measures, added in a fixed order so that all processors agree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weighed(Load weights)
    {
        var terms = Measures * weights.Measures;
        var halves = terms.GetLower() + terms.GetUpper();
        return halves[0] + halves[1];
    }

    /// <summary>The weighted amount by which this load passes a capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Over(Load capacity, Load weights) =>
        FitsIn(capacity) ? 0 : Max(this - capacity, default).Weighed(weights);
}
