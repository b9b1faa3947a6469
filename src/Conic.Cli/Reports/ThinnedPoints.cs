namespace Conic.Cli;

/// <summary>SNRs against time, thinned to the highest in each cell of a grid that coarsens as a run goes on.</summary>
internal sealed class ThinnedPoints
{
    public const int MostPoints = 2000;

    /// <summary>Cells are 2% of an SNR high, so outliers always keep cells of their own.</summary>
    private const double CellsPerE = 50;

    private Dictionary<(long Column, int Row), (double Time, double Snr)> _cells = [];
    private double _secondsPerCell = 1.0 / 16;

    public IReadOnlyCollection<(double Time, double Snr)> Points => _cells.Values;

    public void Add(double time, double snr)
    {
        Keep((time, snr));
        while (_cells.Count > MostPoints)
        {
            var points = _cells.Values;
            (_cells, _secondsPerCell) = ([], 2 * _secondsPerCell);
            foreach (var point in points)
                Keep(point);
        }
    }

    private void Keep((double Time, double Snr) point)
    {
        int row = (int)Math.Clamp(CellsPerE * Math.Log(point.Snr), 0, MostPoints / 2 - 1);
        var cell = ((long)(point.Time / _secondsPerCell), row);
        if (!_cells.TryGetValue(cell, out var highest) || point.Snr > highest.Snr)
            _cells[cell] = point;
    }
}
