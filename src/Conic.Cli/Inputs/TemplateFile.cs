using Conic.Formats.Npy;

namespace Conic.Cli;

/// <summary>A <c>.npy</c> file of templates, read in order as often as is needed, and whitened if asked.</summary>
internal sealed class TemplateFile : IDisposable
{
    private NpyReader _reader;

    public TemplateFile(string path)
    {
        (Path, _reader) = (path, NpyReader.Open(path));
        if (_reader.RowCount is < 1 or > ConicBank.MaxTemplateCount)
        {
            _reader.Dispose();
            throw new InvalidDataException(
                $"{path}: there are {_reader.RowCount} templates; a bank holds 1 to {ConicBank.MaxTemplateCount}.");
        }

        (Count, Length) = ((int)_reader.RowCount, _reader.RowLength);
    }

    public string Path { get; }

    public int Count { get; }

    public int Length { get; }

    public NoiseWhitener? Whitener { get; set; }

    /// <summary>A <see cref="TemplateSource"/>.</summary>
    public void Read(int index, Span<double> samples)
    {
        if (index < _reader.RowsRead)
            Rewind();
        _reader.Read(samples);
        if (Finite.FirstException<double>(samples) < 0)
            Whitener?.Whiten(samples, samples);
    }

    public void Dispose() => _reader.Dispose();

    private void Rewind()
    {
        if (!_reader.CanSeek)
            throw new IOException($"{Path}: these options read the templates twice, so save the pipe to a file.");
        _reader.Dispose();
        _reader = NpyReader.Open(Path);
    }
}
