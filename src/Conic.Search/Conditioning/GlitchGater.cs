using System.Numerics.Tensors;
using Conic.Interop;

namespace Conic.Search;

/// <summary>Takes loud glitches out of a stretch of whitened strain. Nothing carries over to the next.</summary>
/// <remarks>
/// A loud glitch rings above the threshold well beyond its own length. So each round cuts holes only at peaks that
/// lead their surroundings, and fills them in, which ends the ringing. What is still loud is then truly a glitch.
/// </remarks>
internal sealed class GlitchGater : IDisposable
{
    /// <summary>Seconds: a gate is zero for this long to either side of a peak, and then tapers for as long.</summary>
    public const double Width = 0.25, Pad = 0.25;

    /// <summary>The seconds at either end of a stretch that only serve to gate the rest rightly.</summary>
    public const int Margin = 2 * WhiteningFilter.Reach + 1;

    private const int Rate = Whitener.OutputRate, Cell = (int)(Width * Rate), PadSamples = (int)(Pad * Rate);
    private const int CellsInReach = WhiteningFilter.Reach * Rate / Cell, Rounds = 6;

    private readonly Inpainter _inpainter;
    private readonly float _level;
    private readonly float[] _gated, _heights;
    private readonly int[] _peaks;

    /// <summary>Samples to be zeroed, in order and apart.</summary>
    private readonly List<Hole> _holes;

    /// <summary>Sets up for stretches of a length, and a threshold in deviations of whitened noise.</summary>
    public GlitchGater(Whitener whitener, int seconds, double threshold, FftPlanner fft)
    {
        _inpainter = new Inpainter(whitener, fft);
        _level = (float)(threshold * whitener.Deviation);
        int cells = seconds * Rate / Cell;
        (_gated, _heights, _peaks, _holes) = (new float[seconds * Rate], new float[cells], new int[cells], new(cells));
    }

    /// <summary>The gated stretch, which is valid until the next call.</summary>
    public ReadOnlySpan<float> Apply(ReadOnlySpan<float> whitened)
    {
        _holes.Clear();
        if (Math.Abs(TensorPrimitives.MaxMagnitude(whitened)) <= _level)
            return whitened;

        whitened.CopyTo(_gated);
        for (int round = 0; round < Rounds && CutHoles(rivalCells: CellsInReach); round++)
            FillHoles();
        CutHoles(rivalCells: 0);
        foreach (Hole hole in _holes)
            Taper.CutOut(_gated, hole.First, hole.End, PadSamples);
        return _gated;
    }

    /// <summary>Adds the gates of the last stretch that belong between two times.</summary>
    /// <param name="origin">The time of the stretch's first sample.</param>
    /// <param name="from">The first time.</param>
    /// <param name="to">The second.</param>
    /// <param name="gates">Receives the gates.</param>
    public void ListGates(double origin, double from, double to, List<Gate> gates)
    {
        foreach (Hole hole in _holes)
        {
            double start = origin + (double)hole.First / Rate, end = origin + (hole.End - 1.0) / Rate;

            // A long hole may run on beyond the stretch, so each stretch lists its own part.
            if (hole.IsLong)
                (start, end) = (Math.Max(start, from), Math.Min(end, to));
            if ((start + end) / 2 is var middle && start < end && middle >= from && middle < to)
                gates.Add(new Gate(middle, (end - start) / 2, Pad));
        }
    }

    public void Dispose() => _inpainter.Dispose();

    /// <summary>Cuts a hole at each loud peak that leads so many cells to either side. False if none is.</summary>
    private bool CutHoles(int rivalCells)
    {
        FindPeaks();
        bool any = false;
        for (int cell = 0; cell < _heights.Length; cell++)
        {
            Range rivals = Math.Max(cell - rivalCells, 0)..Math.Min(cell + rivalCells + 1, _heights.Length);
            if (_heights[cell] > _level && _heights[cell] == TensorPrimitives.Max<float>(_heights.AsSpan(rivals)))
            {
                Add(new Hole(Math.Max(_peaks[cell] - Cell, 0), Math.Min(_peaks[cell] + Cell + 1, _gated.Length)));
                any = true;
            }
        }

        return any;
    }

    /// <summary>Finds each cell's loudest sample outside the holes.</summary>
    private void FindPeaks()
    {
        Array.Clear(_heights);
        for (int next = 0, at = 0; next <= _holes.Count; next++)
        {
            int end = next < _holes.Count ? _holes[next].First : _gated.Length;
            for (int count; at < end; at += count)
            {
                count = Math.Min(end - at, Cell - at % Cell);
                int peak = at + TensorPrimitives.IndexOfMaxMagnitude<float>(_gated.AsSpan(at, count));
                if (Math.Abs(_gated[peak]) > _heights[at / Cell])
                    (_heights[at / Cell], _peaks[at / Cell]) = (Math.Abs(_gated[peak]), peak);
            }

            at = next < _holes.Count ? _holes[next].End : end;
        }
    }

    /// <summary>Adds a hole, joined with any that lie within a taper of it.</summary>
    private void Add(Hole hole)
    {
        int index = _holes.Count;
        while (index > 0 && _holes[index - 1].First > hole.End + PadSamples)
            index--;
        while (index > 0 && _holes[index - 1].End + PadSamples >= hole.First)
        {
            Hole other = _holes[--index];
            hole = new Hole(Math.Min(hole.First, other.First), Math.Max(hole.End, other.End));
            _holes.RemoveAt(index);
        }

        _holes.Insert(index, hole);
    }

    /// <summary>Fills the new holes, and again those beside them, whose filling the new ones' ringing misled.</summary>
    private void FillHoles()
    {
        const int Range = 2 * WhiteningFilter.Reach * Rate;
        for (int i = 0; i < _holes.Count; i++)
        {
            if (_holes[i].IsFilled)
                continue;

            Fill(i);
            if (i > 0 && _holes[i].First - _holes[i - 1].End < Range)
                Fill(i - 1);
            if (i + 1 < _holes.Count && _holes[i + 1].IsFilled && _holes[i + 1].First - _holes[i].End < Range)
                Fill(i + 1);
        }
    }

    private void Fill(int index)
    {
        Hole hole = _holes[index] = _holes[index] with { IsFilled = true };
        if (!hole.IsLong)
            _inpainter.Fill(_gated, hole.First, hole.End);
    }

    private readonly record struct Hole(int First, int End, bool IsFilled = false)
    {
        public bool IsLong => End - First > Inpainter.LongestHole;
    }
}
