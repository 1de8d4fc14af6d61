using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers;

/// <summary>The drives from one site, read without checks of range, for the search's innermost loop.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct DriveRow(DriveMatrix drives, int firstCell)
{
    private readonly ref double _minutes = ref drives.Minutes[firstCell];
    private readonly ref double _km = ref drives.Km[firstCell];
    private readonly ref double _charges = ref drives.Charges is null
        ? ref Unsafe.NullRef<double>()
        : ref drives.Charges[firstCell];

    public bool HasCharges => !Unsafe.IsNullRef(ref _charges);

    public double Minutes(int to) => Unsafe.Add(ref _minutes, to);

    public double Km(int to) => Unsafe.Add(ref _km, to);

    public double Charge(int to) => Unsafe.Add(ref _charges, to);
}
