namespace FreightMarket.Model;

/// <summary>
/// Keeps very long arrays beside a JSON text, so that a matrix is never copied into one. It serves the thread that
/// opened it, until it is disposed.
/// </summary>
internal abstract class NumberShelf : IDisposable
{
    public const int LeastBytes = 1 << 18;

    protected NumberShelf() => Current = this;

    [field: ThreadStatic]
    public static NumberShelf? Current { get; private set; }

    /// <summary>Gives the array's position.</summary>
    public virtual int Put<T>(T[] numbers)
        where T : unmanaged => throw new NotSupportedException("This shelf is for reading.");

    public virtual T[] Take<T>(int position)
        where T : unmanaged => throw new NotSupportedException("This shelf is for writing.");

    public void Dispose() => Current = null;
}
