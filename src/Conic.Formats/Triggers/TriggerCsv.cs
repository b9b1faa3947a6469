using Conic.Search;
using static System.FormattableString;

namespace Conic.Formats;

/// <summary>Writes triggers as CSV, under PyCBC's names for the columns.</summary>
internal sealed class TriggerCsv
{
    private readonly TextWriter _text;
    private readonly IReadOnlyList<Template> _templates;

    public TriggerCsv(TextWriter text, IReadOnlyList<Template> templates)
    {
        (_text, _templates) = (text, templates);
        text.WriteLine("end_time,snr,coa_phase,template_id,mass1,mass2,spin1z,spin2z,chisq,chisq_dof,reweighted_snr");
    }

    public void Write(in Trigger trigger)
    {
        var (mass1, mass2, spin1z, spin2z) = _templates[trigger.TemplateId];
        _text.Write(Invariant($"{trigger.EndTime:F6},{trigger.Snr:F4},{trigger.CoaPhase:F4},"));
        _text.Write(Invariant($"{trigger.TemplateId},"));

        // A waveform that was given as samples need not have parameters.
        _text.Write(mass1 == 0 ? ",,,," : Invariant($"{mass1},{mass2},{spin1z},{spin2z},"));
        _text.WriteLine(Invariant($"{trigger.Chisq:F4},{trigger.ChisqDof},{trigger.ReweightedSnr:F4}"));
    }
}
