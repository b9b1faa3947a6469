using Conic.Kernels;

namespace Conic;

/// <summary>Owns a bank's two large arrays, which are in native memory or in a mapped file.</summary>
internal sealed class BankMemory : IDisposable
{
    private readonly AlignedBuffer<float>? _templates;
    private readonly MappedFile? _file;
    private readonly long _templatesOffset;

    /// <summary>Allocates zeros, for a builder to fill.</summary>
    public BankMemory(Scheme scheme, int length, TemplateStorage storage)
    {
        _templates = new AlignedBuffer<float>((long)scheme.TemplateCount * length);
        try
        {
            ConicTemplates = StoredTemplates.Allocate(storage, scheme.GroupCount, length);
        }
        catch
        {
            _templates.Dispose();
            throw;
        }
    }

    /// <summary>Takes ownership of a mapped file, in which the conic templates lie too.</summary>
    public BankMemory(MappedFile file, long templatesOffset, StoredTemplates conicTemplates) =>
        (_file, _templatesOffset, ConicTemplates) = (file, templatesOffset, conicTemplates);

    public StoredTemplates ConicTemplates { get; }

    /// <summary>The basis in which the templates are coordinates, if any. It is disposed with the rest.</summary>
    public SingularBasis? Basis { get; init; }

    private int Length => ConicTemplates.Length;

    public ReadOnlySpan<float> Template(int index) => _file is null
        ? _templates!.Slice((long)index * Length, Length)
        : _file.Slice<float>(_templatesOffset + ((long)index * Length * sizeof(float)), Length);

    public void SetTemplate(int index, ReadOnlySpan<float> template) =>
        template.CopyTo(_templates!.Slice((long)index * Length, Length));

    public void Dispose()
    {
        ConicTemplates.Dispose();
        Basis?.Dispose();
        _templates?.Dispose();
        _file?.Dispose();
    }
}
