namespace NlsSweep.CommandHost;

/// <summary>A command line, with the folder in which it is typed and the value of NLSSWEEP_DATABASE.</summary>
public sealed record CommandRequest(string Folder, string[] Arguments, string? Database);
