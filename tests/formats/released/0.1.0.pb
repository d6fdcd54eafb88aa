META
key;value
description;"Vote; 1"
num_projects;3
num_votes;7
budget;4.99
vote_type;scoring
rule;unknown
unranked;tied
decimals;2
PROJECTS
project_id;cost;name;selected
a;3.50;"A ""big""; żółw";1
b;2.00;;0
c;2.00;;0
VOTES
voter_id;vote;points;weighted_ballot
1;a,b,c;2,1,1;1
2;a,b,c;2,1,1;1
3;;;2
4;c;1;3
5;c;1;3
6;c;1;3
7;c;1;4
