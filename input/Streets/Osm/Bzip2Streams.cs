using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace FreightMarket.Input.Streets.Osm;

/// <summary>
/// Unpacks a bzip2 file to its end. Parallel packers write many streams in a row, and the library stops after one.
/// </summary>
internal sealed class Bzip2Streams(FileStream file) : Stream
{
    private BZip2InputStream? _current;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            var read = _current?.Read(buffer, offset, count) ?? 0;
            while (read == 0 && count > 0 && file.Position < file.Length)
            {
                _current = new BZip2InputStream(file) { IsStreamOwner = false };
                read = _current.Read(buffer, offset, count);
            }

            return read;
        }
        catch (Exception failure) when (failure is SharpZipBaseException or IndexOutOfRangeException)
        {
            // The library trusts the tables of a block, so damage there shows as an index out of range.
            throw new InvalidDataException("It cannot be unpacked.", failure);
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _current?.Dispose();
        base.Dispose(disposing);
    }
}
