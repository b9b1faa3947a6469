using System.Text;

namespace Conic.Studies;

/// <summary>What a study leaves in its folder: <c>results.csv</c>, SVG plots, and <c>index.html</c>.</summary>
internal sealed class Report(string title)
{
    public const string TableName = "results.csv", PageName = "index.html";

    private readonly List<ReportSection> _sections = [];

    public string Title => title;

    public IReadOnlyList<ReportSection> Sections => _sections;

    /// <summary>Starts a <see cref="ReportSection"/>, for the caller to fill.</summary>
    public ReportSection Add(string name, string heading, string text)
    {
        _sections.Add(new(name, heading, text));
        return _sections[^1];
    }

    /// <summary>Replaces no file until all have been written.</summary>
    public void Write(string folder)
    {
        Dictionary<string, string> texts = _sections.SelectMany(section => section.Figures)
            .ToDictionary(figure => figure.FileName, figure => figure.Svg());
        texts.Add(TableName, ResultsCsv.Of(this));
        texts.Add(PageName, ReportPage.Of(this));

        Directory.CreateDirectory(folder);
        List<AtomicFile> files = [];
        try
        {
            foreach (var (name, text) in texts)
            {
                files.Add(AtomicFile.Create(Path.Combine(folder, name)));
                files[^1].Stream.Write(Encoding.UTF8.GetBytes(text));
                files[^1].Stream.Flush();
            }

            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
