using System.Reflection;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Conic.Docs.Tests;

/// <summary>One page of the manual, named by its path from the repository's root.</summary>
internal sealed class Page(string name)
{
    private static readonly MarkdownPipeline GitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document = Markdown.Parse(File.ReadAllText(Path.Combine(Root, name)), GitHub);

    public static string Root { get; } = typeof(Page).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "Repository").Value;

    public static string[] Names { get; } =
    [
        "README.md",
        .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
    ];

    public IEnumerable<string> Anchors => _document.Descendants<HeadingBlock>().Select(each => each.GetAttributes().Id);

    public IEnumerable<string> Links => _document.Descendants<LinkInline>().Select(link => link.Url);

    public IEnumerable<string> Languages => _document.Descendants<FencedCodeBlock>().Select(block => block.Info);

    public string[] Blocks(string language) =>
    [
        .. from block in _document.Descendants<FencedCodeBlock>()
           where block.Info == language
           select block.Lines.ToString(),
    ];
}
