namespace Conic.Search;

/// <summary>The coincidences that chance made in time slides, against which real ones are judged.</summary>
internal sealed class Background
{
    private readonly double[] _ranks;

    public Background(IEnumerable<double> ranks, int slides, double secondsPerSlide)
    {
        (_ranks, Slides, Seconds) = ([.. ranks], slides, slides * secondsPerSlide);
        Array.Sort(_ranks);
    }

    public int Slides { get; }

    /// <summary>The live time of all the slides together.</summary>
    public double Seconds { get; }

    /// <summary>How many chance coincidences reach a rank.</summary>
    public int CountReaching(double rank)
    {
        int low = 0, high = _ranks.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = _ranks[middle] < rank ? (middle + 1, high) : (low, middle);
        }

        return _ranks.Length - low;
    }

    /// <summary>False alarms per second at a rank or above, or null if there was no time to slide.</summary>
    /// <remarks>The candidate counts as one, so where no slide is as loud this is an upper bound, never zero.</remarks>
    public double? FalseAlarmRate(double rank) => Slides > 0 ? (CountReaching(rank) + 1) / Seconds : null;
}
