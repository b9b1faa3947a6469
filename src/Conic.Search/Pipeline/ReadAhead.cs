namespace Conic.Search;

/// <summary>Reads and conditions the next segment of a source while the present one is searched.</summary>
internal sealed class ReadAhead(StrainSource strain, Segmenter segmenter, SegmentLayout layout) : IDisposable
{
    private readonly double[] _piece = new double[1 << 15];
    private ReadOnlyMemory<double> _rest;
    private Segment _next = new(layout);

    public Segment Current { get; private set; } = new(layout);

    /// <summary>Prepares the segment after <see cref="Current"/>, which there must be.</summary>
    public void Prepare()
    {
        while (!segmenter.HasSegment && !segmenter.HasEnded)
        {
            if (segmenter.Position == strain.Length)
            {
                segmenter.End();
                break;
            }

            if (_rest.IsEmpty)
            {
                int count = (int)Math.Min(_piece.Length, strain.Length - segmenter.Position);
                strain.Read(segmenter.Position, _piece.AsSpan(0, count));
                _rest = _piece.AsMemory(0, count);
            }

            _rest = _rest[^segmenter.Take(_rest.Span).Length..];
        }

        segmenter.Cut(_next);
    }

    /// <summary>Makes the prepared segment current.</summary>
    public void MoveNext() => (Current, _next) = (_next, Current);

    public void Dispose()
    {
        Current.Dispose();
        _next.Dispose();
    }
}
