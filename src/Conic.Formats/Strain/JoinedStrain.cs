namespace Conic.Formats;

/// <summary>Pieces of one detector's strain as one stretch, with NaN between them. It owns the pieces.</summary>
internal sealed class JoinedStrain : StoredStrain
{
    private const int MostMissingDays = 10;

    /// <summary>In samples. Above the rounding of a GPS time, at the highest rate.</summary>
    private const double GridTolerance = 0.05;

    private readonly StoredStrain[] _pieces;
    private readonly long[] _starts;

    /// <summary>The last two pieces that were read, which alone keep their buffers.</summary>
    private (StoredStrain? Earlier, StoredStrain? Latest) _awake;

    private JoinedStrain(StrainLabel label, StoredStrain[] pieces, long[] starts)
        : base(label) => (_pieces, _starts) = (pieces, starts);

    /// <summary>Joins one or more pieces, given in any order.</summary>
    public static StoredStrain Of(IEnumerable<StoredStrain> unordered)
    {
        StoredStrain[] pieces = [.. unordered.OrderBy(piece => piece.StartTime)];
        if (pieces is [var only])
            return only;

        StoredStrain first = pieces[0], named = Array.Find(pieces, piece => piece.Detector != "") ?? first;
        var starts = new long[pieces.Length];
        long end = first.Length, missing = 0;
        for (int i = 1; i < pieces.Length; i++)
        {
            StoredStrain piece = pieces[i], before = pieces[i - 1];
            double start = (piece.StartTime - first.StartTime) * first.SampleRate;
            starts[i] = (long)Math.Round(start);
            missing += starts[i] - end;
            if (piece.Detector != "" && piece.Detector != named.Detector)
                throw Clash(named, $"is from {piece.Detector}", $"is from {named.Detector}; search each on its own");
            if (piece.SampleRate != first.SampleRate)
                throw Clash(first, $"has {piece.SampleRate} samples per second", $"has {first.SampleRate}");
            if (starts[i] < end)
                throw Clash(before, $"starts at GPS {piece.StartTime}", $"runs to {End(before)}, so they overlap");
            if (Math.Abs(start - starts[i]) > GridTolerance)
                throw Clash(first, $"starts at GPS {piece.StartTime}", "has its samples on another grid of times");
            if (missing > MostMissingDays * 86400L * first.SampleRate)
            {
                throw Clash(before, $"starts at GPS {piece.StartTime}",
                    $"ends at {End(before)}, and gaps may add up to {MostMissingDays} days; search each on its own");
            }

            end = starts[i] + piece.Length;

            InvalidDataException Clash(StoredStrain other, string own, string others) => new(
                $"{piece.Label.Path}: the strain {own}, but "
                + $"{(other.Label.Path == piece.Label.Path ? "another part of it" : other.Label.Path)} {others}.");
        }

        return new JoinedStrain(first.Label with { Detector = named.Detector, Length = end }, pieces, starts);
    }

    public override void Rest()
    {
        _awake.Earlier?.Rest();
        _awake.Latest?.Rest();
    }

    protected override void ReadCore(long first, Span<double> samples)
    {
        samples.Fill(double.NaN);
        long end = first + samples.Length;
        int found = Array.BinarySearch(_starts, first);
        for (int i = found < 0 ? ~found - 1 : found; i < _pieces.Length && _starts[i] < end; i++)
        {
            long from = Math.Max(first, _starts[i]), to = Math.Min(end, _starts[i] + _pieces[i].Length);
            if (from < to)
                Wake(_pieces[i]).Read(from - _starts[i], samples[(int)(from - first)..(int)(to - first)]);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            Array.ForEach(_pieces, piece => piece.Dispose());
        base.Dispose(disposing);
    }

    private static double End(StoredStrain piece) => piece.StartTime + piece.Duration;

    private StoredStrain Wake(StoredStrain piece)
    {
        if (piece != _awake.Latest)
        {
            if (piece != _awake.Earlier)
                _awake.Earlier?.Rest();
            _awake = (_awake.Latest, piece);
        }

        return piece;
    }
}
