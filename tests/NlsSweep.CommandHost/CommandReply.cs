namespace NlsSweep.CommandHost;

/// <summary>A command's exit code, standard output and standard error.</summary>
public sealed record CommandReply(int Code, string Output, string Errors);
