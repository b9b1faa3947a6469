namespace Conic;

/// <summary>The best template, the loudest group in which it was found, and N_eval.</summary>
internal readonly record struct Identified(int TemplateId, int Group, int Evaluations);
