namespace Conic.Search;

/// <summary>A template as its group holds it: h(f)·e^(i(2πf·Delay + Phase)).</summary>
/// <param name="TemplateId">The bank's row.</param>
/// <param name="Weight">Its coefficient in the group's sum, never negative.</param>
/// <param name="Delay">Seconds from a signal's merger to the peak of the aligned filter.</param>
/// <param name="Phase">Radians by which the aligned filter's output lags the template's own.</param>
internal readonly record struct Member(int TemplateId, float Weight, double Delay, double Phase);
