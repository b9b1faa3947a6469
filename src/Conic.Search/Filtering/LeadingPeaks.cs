using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// The indices of those local maxima among loud samples that have at least <paramref name="share"/> of the largest
/// power in their cell. Clustering would drop the others, of which a glitch makes thousands.
/// </summary>
/// <param name="loud">The samples, in order.</param>
/// <param name="cell">The samples in a cell, which is shorter than the clustering window.</param>
/// <param name="share">What the nearest sample keeps, at worst, of a peak's power.</param>
internal ref struct LeadingPeaks(ReadOnlySpan<LoudSample> loud, int cell, float share)
{
    private readonly ReadOnlySpan<LoudSample> _loud = loud;
    private int _at = -1, _cellEnd;
    private float _floor;

    public readonly int Current => _loud[_at].Index;

    public readonly LeadingPeaks GetEnumerator() => this;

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
        for (_floor = 0; _cellEnd < _loud.Length && _loud[_cellEnd].Index < end; _cellEnd++)
            _floor = Math.Max(_floor, share * _loud[_cellEnd].Power);
    }

    private readonly float Neighbour(int side) =>
        (uint)(_at + side) < (uint)_loud.Length && _loud[_at + side].Index == Current + side
            ? _loud[_at + side].Power : 0;
}
