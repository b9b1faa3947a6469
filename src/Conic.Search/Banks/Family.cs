namespace Conic.Search;

/// <summary>Templates that chirp so alike that each is a short filter on the output of one reference.</summary>
/// <param name="ReferenceId">The bank's row whose phase is taken out of the data.</param>
/// <param name="Rate">
/// The complex samples per second of the reference's output, which holds 0 to this many hertz.
/// </param>
/// <param name="Groups">The family's templates, each in one group.</param>
internal sealed record Family(int ReferenceId, int Rate, Group[] Groups)
{
    public IEnumerable<Member> Members => Groups.SelectMany(group => group.Members);
}

/// <summary>The paper's set U_m: templates for which one filter stands.</summary>
/// <param name="Members">The templates, aligned with their sum.</param>
/// <param name="FilterBins">The width of the filter's band in bins of a block, and so its samples per block.</param>
internal sealed record Group(Member[] Members, int FilterBins);

/// <summary>A template as its group holds it: h(f)·e^(i(2πf·Delay + Phase)).</summary>
/// <param name="TemplateId">The bank's row.</param>
/// <param name="Weight">Its coefficient in the group's sum, never negative.</param>
/// <param name="Delay">Seconds from a signal's merger to the peak of the aligned filter.</param>
/// <param name="Phase">Radians by which the aligned filter's output lags the template's own.</param>
internal readonly record struct Member(int TemplateId, float Weight, double Delay, double Phase);
