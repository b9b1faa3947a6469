using System.Runtime.CompilerServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// The indices of those local maxima among loud samples whose peak may be the highest in their cell. Clustering would
/// drop the others, of which a glitch makes thousands.
/// </summary>
/// <param name="loud">The samples, in order.</param>
/// <param name="cell">The samples in a cell, which is shorter than the clustering window.</param>
/// <param name="measure">What the nearest sample keeps of a peak.</param>
internal ref struct LeadingPeaks(ReadOnlySpan<LoudSample> loud, int cell, TemplateMeasure measure)
{
    private readonly ReadOnlySpan<LoudSample> _loud = loud;
    private int _at = -1, _cellEnd;
    private float _floor;

    public readonly int Current => _loud[_at].Index;

    public readonly LeadingPeaks GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (++_at < _loud.Length)
        {
            if (_at == _cellEnd)
                EnterCell();
            float power = _loud[_at].Power;
            if (power >= _floor && power > Neighbour(-1) && power >= Neighbour(+1))
                return true;
        }

        return false;
    }

    private void EnterCell()
    {
        int end = (Current / cell + 1) * cell;
        int next = _cellEnd;
        float loudest = 0;
        for (; next < _loud.Length && _loud[next].Index < end; next++)
            loudest = float.MaxNative(loudest, _loud[next].Power);

        float floor = measure.FlatGate(MathF.Sqrt(loudest));
        (_cellEnd, _floor) = (next, floor * floor);
    }

    private readonly float Neighbour(int side) =>
        (uint)(_at + side) < (uint)_loud.Length && _loud[_at + side].Index == Current + side
            ? _loud[_at + side].Power
            : 0;
}
