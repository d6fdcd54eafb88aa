"""The words that forms use, in English and some other languages.

A file's structure says which readings are possible, and these words only choose among them. A word that is missing
here leads to a refusal or a warning. In the lists, ``_`` is a space and ``*`` any ending. Match against `simple` text.
"""

from __future__ import annotations

import re
import unicodedata

from .draft import folded


def _unaccented(text: str) -> str:
    return text if text.isascii() else "".join(c for c in unicodedata.normalize("NFD", text) if not "\u0300" <= c <= "ͯ")


def simple(text: str) -> str:
    """The start of `text` in lower case, without accents or underscores."""
    return _unaccented(folded(text[:600].replace("_", " ")))


def either(words: str) -> str:
    """A regular expression for any one of `words`."""
    choices = _unaccented(words.casefold()).split()
    return "(?:" + "|".join(choices).replace("_", " ").replace("*", r"\w*") + ")"


def _whole(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w){either(words)}(?!\w)")


# What a cell says

SPOILT = _whole("over_?votes? (undeclared_|unresolved_)?write[-_]?ins? uwi")
BLANK = _whole(
    r"[-–—]+ n/?a #n/a nan none null -99 no_(answer|opinion|preference|choice|selection|vote|response) unranked "
    r"not_(ranked|answered|applicable) under_?votes? skip(ped)? blank \(blank\) abstain keine_(antwort|angabe) "
    "sans_réponse sin_respuesta geen_antwoord brak(_odpowiedzi)? nessuna_risposta sem_resposta"
)
YES = _whole("1 1.0 x y yes true on checked selected [✓✔☑✅]\ufe0f? ja oui sí sim tak ano igen kyllä да wahr vrai")
NO = _whole("0 0.0 n no false off unchecked not_selected ☐ nein nee nej nei non não nie ne nem ei нет falsch faux")

# Places

ORDINALS = [
    either(words)
    for words in (
        "first erst(e[rs]?|wahl|wunsch) premi[eè]re? primer[ao]? prim[ao] primeir[ao] eerste pierwsz[aey] první "
        "f[öø]rst[ae] перв(ый|ое)",
        "second[aeo]? zweit(e[rs]?|wahl|wunsch) deuxième segund[ao] tweede drug(a|ie?) druh[áéý] andra втор(ой|ое)",
        "third dritt(e[rs]?|wahl|wunsch) troisième tercer[ao]? terz[ao] terceir[ao] derde trzeci[ae]? třetí tredje "
        "трет(ий|ье)",
        "fourth vierte[rs]? quatrième [cq]uart[ao] vierde czwart[aey] čtvrt[áéý] fj[äe]rde четверт(ый|ое)",
        "fifth fünfte[rs]? cinquième quint[ao] vijfde piąt[aey] pát[áéý] femte пят(ый|ое)",
        "sixth sechste[rs]? sixième se[sx]t[ao] zesde szóst[aey]",
        *"seventh eighth ninth tenth eleventh twelfth".split(),
    )
]
ORDINAL_ENDING = either("st nd rd th er ère re e ème de ste te o a ra ro da do :a :e °")
PLACE = either(
    "choice preference pref pick rank ranking place priority position wahl wunsch rang platz priorität präferenz "
    "choix vœu priorité opción elección preferencia prioridad puesto lugar scelta preferenza posto escolha opção "
    "keuze voorkeur plaats wybór miejsce volba místo val valg выбор место"
)

# What a question asks

_RANKING = (
    "rank(ings?|ed)? order rang rangfolge rangliste reihenfolge reihung platz classement ordre "
    "orden posición posizione ordine ordem posição volgorde rangorde kolejność pozycja miejsce pořadí rangordning место"
)
RANK_HEADING = re.compile(
    rf"(\w+ )?{either(_RANKING)}( \w|\d+)?|place|(rank )?position|ranked (choices?|projects|list)|(your|my) \w+ ranking"
)
_RANK_VERB = either(
    "rank rankings? order(?!_(to|for|that|of)) ordnen sortieren? reihen classe[rz] ordonne[rz] orden[ae]n? ordina(te)? "
    "rangschik uszereguj(cie)? uszeregować seřaď(te)? rangordna rangér ранжируйте"
)
_BEFORE_A_VERB = either("please now then and to you bitte veuillez merci_de favor proszę")
_RANK_PHRASE = either(
    "(rank|order)_(the|these|those|them|each|all|your|projects|options|proposals|from|by) "
    "(a|what|which|your|project|preference)_rank(ing)? ranking$ (what|which|your|preferred|preference)_order "
    "in(to)?_(\\w+_)?order(?!_(to|for|that)) order_of_(preference|priority|importance) rangfolge reihenfolge "
    "par_ordre (en|por)_orden in_ordine (em|por)_ordem volgorde kolejności"
)
RANK_REQUEST = re.compile(rf"(^|[.:!?,)–-] |\b{_BEFORE_A_VERB} ){_RANK_VERB}\b|\b{_RANK_PHRASE}\b")
SCORES = _whole(
    "(?:^|(?<=[.:!?,]_)|(?<=please_)|(?<=you_)|(?<=and_)|(?<=to_))(rate|grade) ratings? scor(e|es|ing) points pts "
    "stars? scale out_of_\\d+ tokens higher larger bigger (high|larg|bigg)est_(number|value) ascending increasing "
    "reverse* (?:^|(?<=[.:!?]_))how_(?!would|do|should|will)\\w+ to_what_extent agree marks "
    "give_(each|every|an?)(?!.+(rank|place|position)) bewert* punkte* sterne* skala "
    "aufsteigend* note[rsz]? étoiles échelle croissant punt(os|i|en|uación|eggio) estrellas escala pontos stelle "
    "sterren oce[nń]* punkt(y|ów) body poäng балл*"
)
BEST = _whole(
    "best most highest high top first 1st favou?rites? preferred greatest beste[nrs]? höchste* wichtigste* liebste* "
    "meisten favorit[aeo]? meilleure? plus préférée? mejor más mayor migliore più melhor mais meest belangrijkste "
    "najlepsz* najważniejsz* najbardziej nejlepší bäst* лучш*"
)
WORST = _whole(
    "worst (?<!at_)least lowest low last(?!_(year|month|week)) bottom not never less little poor bad against oppos* "
    "disagree dislik* unimportant negative schlecht* niedrigste* wenigsten unwichtig* nicht letzte* pire (?<!au_)moins "
    "pas dernier peor (?<!al_)menos menor últim[ao] peggiore meno pior minst* slechtste najgorsz* najmniej nejhorší "
    "sämst* худш*"
)
TOO_COMMON = _whole("not never less little poor low bad against nicht pas")
"""Words of WORST that say nothing about the direction unless they explain a number."""
TICK_BOXES = _whole(
    "tick(ed)? check_?box(es)? (check|select|choose|mark|pick)_(all|any|every|as_many) that_apply any_order unordered "
    "no_particular_order multiple_(answers|selections?) approv(e|ed|als?) mehrfach* ankreuzen kreuzen zutreffende* "
    "coche[rz] plusieurs_(réponses|choix) (marque|marca|seleccione|selecciona)_tod[ao]s seleziona_tutt[ei] vink "
    "aanvinken meerdere_antwoorden zaznacz zaškrtněte kryssa"
)
SELECTING = _whole(
    "select* choose check mark pick support* up_to wählen unterstützen choisi* sélection* soutene[zr] eli[gj][ae] "
    "seleccion* apoya* scegli* selezion* escolha selecione kies steunt? wybierz popierasz vyberte välj выберите"
)
PREFERENCES = _whole("(your_|my_)?preferences?")
VOTE = _whole("(your_)?(vote|ballot|choices?|preferences?) stimme wahl choix voto stem głos hlas röst голос")

# What a column is

VOTER = _whole(
    "(voter|respondent|response|ballot|participant|user|person|submission)_?(id|name|number|no)? e-?mail(_address)? "
    "wähler(in)? teilnehmer(in)? électeur votante? elettore eleitor kiezer wyborca głosujący volič"
)
ID = _whole(r"(proje[ck]t_?)?(id|number|no\.?|nr\.?|code|#|nummer|numéro|numer|código|kod|lp\.?)")
PROJECT = _whole(
    "(projects?|option|alternative|proposal|candidate|item)_?(id|name)? projekte? projets? proyectos? progett[oi] "
    "projetos? vorschlag propuesta проект"
)
NAME = _whole(
    r"(proje[ck]t_?)?(name|title|titel|titre|título|titolo|nom|nombre|nome|naam|nazwa|název)([^a-z]+[a-z][a-z][^a-z]?)?"
)
COST = _whole(
    "costs? price amount budget kosten preis betrag coûts? prix montant cost[eo]s? precio importe presupuesto importo "
    "custo valor prijs bedrag koszt kwota cena náklady kostnad pris стоимость"
)
COUNT = _whole(
    "((vote|voter|ballot|case)_?)?(weight|count)s? (number|no\\.?|num|n|#)_?(of_)?(votes|voters|ballots|responses|"
    "respondents|people) votes voters ballots frequency freq multiplicity tally quantity qty gewicht(ung)? "
    "anzahl(_(der_)?(stimmen|stimmzettel|wähler))? stimmen häufigkeit poids effectif voix peso cantidad recuento "
    "votos frecuencia voti conteggio quantidade aantal(_stemmen)? stemmen waga liczba(_głosów)? počet(_hlasů)? antal "
    "количество nombre_de_(voix|votes|votants|bulletins) número_de_(votos|votantes)"
)
NUMBER = _whole(r"number no\.? nr\.? # nummer numéro numer")
AREA = _whole("precinct ward district (polling_)?station bezirk")
ABOUT_THE_VOTER = _whole(
    "*time* *date* *mail* id age year born zip post_?code postal phone precinct ward district batch style record seed "
    "duration progress status lastpage page class grade group team table zone area region floor "
    "household children income alter plz bezirk âge edad età idade leeftijd "
    "wiek věk ålder"
)
COMMENT = _whole("why reasons? comments? explain notes? remarks? descr* warum pourquoi por_qué waarom dlaczego")

# What a row is

TOTAL = _whole(
    "(sub|grand_|sub-)?totals? sums? overall gesamt(summe|kosten|betrag)? insgesamt (zwischen)?summe somme totaux "
    "totale somma suma soma totaal som razem łącznie ogółem celkem součet spolu totalt summa i_alt yhteensä összesen "
    "toplam ukupno skupaj kokku итого всего сумма разом всього общо σύνολο 合計 合计 总计 總計 합계 المجموع"
)
STATISTIC = _whole(
    r"averages? avg\.? mean median mode std\.?_?dev standard_deviation count results? winner durchschnitt* mittelwert "
    "ergebnis moyenne? media promedio gemiddeld* średnia průměr medel(värde)? gennemsnit keskiarvo átlag среднее 平均"
)
BUDGET = _whole(
    "((total|available|remaining)_)?(budget|funds)(_(limit|available|total))? available remaining balance gesamtbudget "
    "presupuesto orçamento bilancio begroting budżet rozpočet budjetti költségvetés bütçe бюджет 予算 预算"
)
