namespace FreightMarket.Solvers.Network;

/// <summary>
/// Vector arithmetic in a fixed order of summation, so that results do not depend on the processor's vector width.
/// </summary>
internal static class Vectors
{
    public static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var index = 0; index < first.Length; index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }

    /// <summary>
    /// Adds a multiple of <paramref name="other"/> to <paramref name="target"/>, and returns the target.
    /// </summary>
    public static double[] Add(double[] target, double multiple, double[] other)
    {
        for (var index = 0; index < target.Length; index++)
        {
            target[index] += multiple * other[index];
        }

        return target;
    }

    public static double[] Times(double[] first, double[] second)
    {
        var product = new double[first.Length];
        for (var index = 0; index < product.Length; index++)
        {
            product[index] = first[index] * second[index];
        }

        return product;
    }

    /// <summary>The point that lies the given share of the way from one vector to the other.</summary>
    public static double[] Blend(double[] from, double[] to, double share) =>
        Add(Add(new double[from.Length], 1 - share, from), share, to);

    /// <summary>
    /// Conjugate gradients, for a symmetric positive semidefinite matrix that is known only by its products.
    /// </summary>
    public static double[] Solve(Func<double[], double[]> multiply, double[] target, double tolerance, int mostSteps)
    {
        double[] solution = new double[target.Length];
        double[] residual = [.. target];
        double[] direction = [.. target];
        var size = Dot(residual, residual);
        var enough = size * tolerance * tolerance;
        for (var step = 0; step < mostSteps && size > enough; step++)
        {
            var image = multiply(direction);
            var length = size / Dot(direction, image);
            if (!(length > 0 && double.IsFinite(length)))
            {
                break;
            }

            Add(solution, length, direction);
            Add(residual, -length, image);
            var lastSize = size;
            size = Dot(residual, residual);
            direction = Add([.. residual], size / lastSize, direction);
        }

        return solution;
    }
}
