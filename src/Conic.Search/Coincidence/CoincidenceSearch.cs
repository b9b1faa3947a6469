namespace Conic.Search;

/// <summary>Two detectors' coincidences, with the backgrounds that say how often chance makes their like.</summary>
internal sealed class CoincidenceSearch
{
    /// <summary>A signal sets off other templates within about this many seconds.</summary>
    public const double SignalReach = 1;

    /// <inheritdoc cref="TimeSlides(SingleTrigger[], SingleTrigger[], LiveTime, double, double)"/>
    public CoincidenceSearch(
        SingleTrigger[] first, SingleTrigger[] second, LiveTime live, double window, double clusterWindow)
    {
        var slides = new TimeSlides(first, second, live, window, clusterWindow);
        Coincidences = slides.Coincidences;
        Background = BackgroundWithoutLoudest = slides.Background;
        if (Coincidences is [var loudest, ..])
        {
            LiveTime rest = live.Without(loudest.Time - SignalReach, loudest.Time + SignalReach);
            BackgroundWithoutLoudest = rest.Seconds > 0
                ? new TimeSlides(first, second, rest, window, clusterWindow).Background
                : new Background([], slides: 0, secondsPerSlide: 0);
        }
    }

    /// <summary>The best first.</summary>
    public TriggerPair[] Coincidences { get; }

    /// <summary>From all triggers. A signal's own meet noise in the slides, so its rate errs high.</summary>
    public Background Background { get; }

    /// <summary>Without the time about the first coincidence: right if that is a signal, and too low if not.</summary>
    public Background BackgroundWithoutLoudest { get; }
}
