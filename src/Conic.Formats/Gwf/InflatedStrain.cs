using System.IO.Compression;

namespace Conic.Formats;

/// <summary>Strain in one compressed vector. It inflates forward, and starts afresh to go back.</summary>
internal sealed class InflatedStrain(StrainLabel label, Stream file, FrameVector vector) : PagedStrain(label, UsualPage)
{
    private ZLibStream? _inflated;
    private long _nextSample, _filePosition;

    public override void Rest()
    {
        Rewind();
        base.Rest();
    }

    protected override void Load(long first, ArraySegment<double> samples)
    {
        if (first < _nextSample)
            Rewind();

        // The file is shared with the other frames.
        file.Position = _inflated is null ? vector.Offset : _filePosition;
        _inflated ??= new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true);
        try
        {
            // The last page may be short, so those before it pass through the whole array.
            for (; _nextSample < first; _nextSample += UsualPage)
                vector.Coding.Read(_inflated, samples.Array);
            vector.Coding.Read(_inflated, samples);
            _nextSample += samples.Count;

            // Reading on at the end makes zlib check its sum.
            if (_nextSample == Length && _inflated.ReadByte() >= 0)
                throw new InvalidDataException();
            _filePosition = file.Position;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            Rewind();
            throw new InvalidDataException(
                $"{Label.Path}: the frame at GPS {StartTime} is damaged: its samples cannot be inflated.", error);
        }
    }

    private void Rewind()
    {
        _inflated?.Dispose();
        (_inflated, _nextSample) = (null, 0);
    }
}
