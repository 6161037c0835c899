/* The contracts of this build. */
#include <string.h>
#include <strings.h>

#include "tb/judges/contracts/session.h"

static tv_contract *registered;

static bool comes_before(const tv_contract *a, const tv_contract *b)
{
    return a->kind != b->kind ? a->kind < b->kind : strcmp(a->name, b->name) < 0;
}

void tv_contract_register(tv_contract *contract)
{
    tv_contract **link = &registered;
    while (*link && comes_before(*link, contract))
        link = &(*link)->next;
    contract->next = *link;
    *link = contract;
}

const tv_contract *tv_contract_of(const tv_chip *chip, int index)
{
    for (const tv_contract *contract = registered; contract; contract = contract->next)
        if (strcmp(contract->chip, chip->name) == 0 && index-- == 0) return contract;
    return NULL;
}

int tv_contract_count(const tv_chip *chip)
{
    int count = 0;
    while (tv_contract_of(chip, count))
        count++;
    return count;
}

const tv_contract *tv_find_contract(const tv_chip *chip, const char *name, tv_error *error)
{
    tv_hint hint = {.wrong = name};
    const tv_contract *contract;
    for (int i = 0; (contract = tv_contract_of(chip, i)); i++) {
        if (strcasecmp(contract->name, name) == 0) return contract;
        tv_hint_offer(&hint, contract->name);
    }
    tv_fail(error, "%s has no contract '%.80s'%s; 'tvsim info %s --contracts' lists them", chip->name, name,
            tv_hint_text(&hint), chip->name);
    return NULL;
}
